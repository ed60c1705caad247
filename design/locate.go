package design

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/design/internal/placement"
	"github.com/hdc/hdc/design/internal/ranging"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

const (
	// A sensor whose error would be freeDilution times that of a range is not fixed at all.
	freeDilution = 3e3
	// One is uncertain if its deviation is uncertainShare of its longest range, or uncertainFactor times the median.
	uncertainShare, uncertainFactor = 0.1, 4
	// worstLinks is how many a map lists.
	worstLinks = 20
)

// Map is the positions that were found to fit some measured ranges best.
type Map struct {
	Network *model.Network
	// Positions has a row per node, anchors first. That of a sensor that is left out is NaN.
	Positions *mat.Dense
	// Deviations estimates the standard deviation of each sensor's position, or is +Inf.
	Deviations []float64
	// Misfit is the root mean square of the ranges less their distances on the map. Wild counts
	// the ranges that noise cannot explain; they have had little say in it.
	Misfit float64
	Wild   int
	// Worst lists up to 20 ranges, by falling misfit.
	Worst []Misfit
	// Uncertain names the sensors with a large deviation, and Mirrored those whose ranges fit another place nearly as well.
	Uncertain, Mirrored []string
	// Unplaced has the sensors that the ranges do not fix.
	Unplaced []Unserved
}

// Misfit is a measured range, beside the distance on the map.
type Misfit struct {
	Source, Target  string
	Range, Distance float64
}

// Locate estimates the sensors' positions, in 2 or 3 dimensions. ranges has a measured length for the
// weight of each link, and anchors a row for each anchor. A few wild ranges do little harm.
// It is a search: the positions are the best found.
func Locate(ctx context.Context, ranges *model.Weights, anchors mat.Matrix) (*Map, error) {
	problem, frame, err := newRanging(ranges, anchors)
	if err != nil {
		return nil, err
	}
	e, err := ranging.Solve(ctx, problem)
	if err != nil {
		return nil, err
	}
	m := &Map{Network: ranges.Network}
	reasons := make([]string, ranges.Sensors())
	for removed := true; removed; {
		m.setPositions(e, frame)
		if removed, err = m.leaveOutUnfixed(ctx, e, reasons); err == nil && removed {
			err = e.Polish(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	for i, reason := range reasons {
		if reason != "" {
			m.Unplaced = append(m.Unplaced, Unserved{ranges.SensorName(i), reason})
		}
	}
	if len(m.Unplaced) == len(reasons) {
		return nil, fmt.Errorf("%w: the ranges fix no sensor; for example %q: %s", model.ErrInvalid, m.Unplaced[0].Sensor, m.Unplaced[0].Reason)
	}
	floats.Scale(frame.unit, m.Deviations)
	m.review(e, frame.unit)
	return m, nil
}

// frame has its origin at an anchor and a unit near the longest range, so that squares lose nothing.
type frame struct {
	origin r3.Vec
	unit   float64
}

func newRanging(ranges *model.Weights, anchors mat.Matrix) (*ranging.Problem, frame, error) {
	points, err := recipes.CheckRanges(ranges, anchors)
	if err != nil {
		return nil, frame{}, err
	}
	k, longest := ranges.Anchors(), 0.0
	for i := range ranges.Sensors() {
		longest = max(longest, vec.MaxAbs(ranges.LinkWeights(i)))
	}
	_, dimensions := anchors.Dims()
	f := frame{points[0], 1 / vec.UnitScale(longest)}
	p := &ranging.Problem{Dimensions: dimensions, Ranges: make([][]ranging.Range, k+ranges.Sensors())}
	for _, point := range points {
		p.Anchors = append(p.Anchors, r3.Scale(1/f.unit, r3.Sub(point, f.origin)))
	}
	for node := int32(k); int(node) < len(p.Ranges); node++ {
		for _, other := range ranges.Hears(int(node) - k) {
			// A link that works both ways is met twice, and taken from its later end.
			if other > node {
				if _, isMutual := slices.BinarySearch(ranges.Hears(int(other)-k), node); isMutual {
					continue
				}
			}
			length := recipes.Range(ranges, int(node), int(other)) / f.unit
			p.Ranges[node] = append(p.Ranges[node], ranging.Range{To: other, Length: length})
			p.Ranges[other] = append(p.Ranges[other], ranging.Range{To: node, Length: length})
		}
	}
	return p, f, nil
}

func (m *Map) setPositions(e *ranging.Estimate, f frame) {
	m.Positions = mat.NewDense(len(e.At), e.Dimensions, nil)
	for node, at := range e.At {
		if at = r3.Add(f.origin, r3.Scale(f.unit, at)); !e.Placed[node] {
			at = r3.Scale(math.NaN(), at)
		}
		copy(m.Positions.RawRowView(node), []float64{at.X, at.Y, at.Z})
	}
}

// placed gives the network without the links of the sensors that are left out, and positions
// in which those stand at an anchor.
func (m *Map) placed() (*model.Network, *mat.Dense, error) {
	n, positions := m.Network, mat.DenseCopyOf(m.Positions)
	isPlaced := func(node int) bool { return !math.IsNaN(m.Positions.At(node, 0)) }
	names := new(model.Names)
	var links []model.Link
	for node := range n.Anchors() + n.Sensors() {
		if names.Add(n.Name(node)); !isPlaced(node) {
			positions.SetRow(node, positions.RawRowView(0))
		} else if node >= n.Anchors() {
			for _, source := range n.Hears(node - n.Anchors()) {
				if isPlaced(int(source)) {
					links = append(links, model.Link{Source: source, Target: int32(node)})
				}
			}
		}
	}
	network, err := model.NewNetwork(names, n.Anchors(), links, n.Directed())
	return network, positions, err
}

// leaveOutUnfixed takes the sensors off the map that could move or be reflected with no change
// in their ranges, and reports whether there were any. It sets the deviations, in e's unit.
func (m *Map) leaveOutUnfixed(ctx context.Context, e *ranging.Estimate, reasons []string) (removed bool, _ error) {
	network, positions, err := m.placed()
	if err != nil {
		return false, err
	}
	layout, err := placement.NewLayout(network, positions)
	if err != nil {
		return false, err
	}
	cutOff, err := placement.Unplaced(ctx, network, layout)
	if err != nil {
		return false, err
	}
	dilutions, deviation, err := e.Dilutions(ctx)
	m.Deviations = slices.Repeat([]float64{math.Inf(1)}, len(reasons))
	for i := range reasons {
		switch node := network.Anchors() + i; {
		case reasons[i] != "":
		case len(e.Ranges[node]) <= e.Dimensions:
			reasons[i] = fmt.Sprintf("too few ranges: it has %d, where %d are needed", len(e.Ranges[node]), e.Dimensions+1)
		case !e.Placed[node]:
			reasons[i] = "too few of its ranges were found to lead to nodes that can be placed"
		case cutOff[i] != "":
			reasons[i] = cutOff[i]
		case dilutions[node] > freeDilution:
			reasons[i] = "its ranges leave it free to move"
		default:
			m.Deviations[i] = dilutions[node] * deviation
		}
		if node := network.Anchors() + i; reasons[i] != "" && e.Placed[node] {
			e.Placed[node], removed = false, true
		}
	}
	return removed, err
}

// review finds the misfits, and the sensors in doubt.
func (m *Map) review(e *ranging.Estimate, unit float64) {
	n := m.Network
	var all []Misfit
	for node, r := range e.Links() {
		residual := e.Residual(node, r) * unit
		all = append(all, Misfit{n.Name(int(r.To)), n.Name(int(node)), r.Length * unit, r.Length*unit - residual})
		if m.Misfit = math.Hypot(m.Misfit, residual); e.IsWild(node, r) {
			m.Wild++
		}
	}
	m.Misfit /= math.Sqrt(float64(len(all)))
	slices.SortStableFunc(all, func(a, b Misfit) int { return cmp.Compare(math.Abs(b.Range-b.Distance), math.Abs(a.Range-a.Distance)) })
	m.Worst = slices.Clone(all[:min(len(all), worstLinks)])

	usual := slices.Sorted(slices.Values(m.Deviations))[(len(m.Deviations)-len(m.Unplaced))/2]
	for i, deviation := range m.Deviations {
		node := n.Anchors() + i
		if !e.Placed[node] {
			continue
		}
		longest := slices.MaxFunc(e.Ranges[node], func(a, b ranging.Range) int { return cmp.Compare(a.Length, b.Length) }).Length * unit
		if deviation > min(uncertainShare*longest, max(uncertainFactor*usual, exactTol*longest)) {
			m.Uncertain = append(m.Uncertain, n.SensorName(i))
		}
		if e.MayBeMirrored(int32(node)) {
			m.Mirrored = append(m.Mirrored, n.SensorName(i))
		}
	}
}

// ForMap is [ForPositions] for those of a map. The sensors that it leaves out are unserved.
func ForMap(ctx context.Context, m *Map, opts Options) (*Result, error) {
	if m == nil || m.Network == nil || m.Positions == nil || m.Positions.RawMatrix().Rows != m.Network.Anchors()+m.Network.Sensors() {
		return nil, fmt.Errorf("%w: the map must come from Locate", model.ErrInvalid)
	}
	network, positions, err := m.placed()
	if err != nil {
		return nil, err
	}
	r, err := ForPositions(ctx, network, positions, opts)
	if r == nil {
		return nil, err
	}
	reasons := map[string]string{}
	for _, u := range m.Unplaced {
		reasons[u.Sensor] = u.Reason
	}
	for at, u := range r.Unserved {
		r.Unserved[at].Reason = cmp.Or(reasons[u.Sensor], u.Reason)
	}
	return r, err
}
