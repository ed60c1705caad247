package plots

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// Front shows δ against ε, and cost against speed beside it. In the weighted norm,
// whose cost does not follow from δ, it shows cost against ε and against gain.
type Front struct {
	Title string
	// Points are in order of ε. There must be at least one.
	Points []model.Performance
	// EpsilonExact is the least ε at which δ = 0. It must be +Inf, or at least 1, if
	// there is none below 1: zero means that the target is met exactly from ε = 0.
	EpsilonExact float64
	CostInf      float64 // the least cost at any ε
	// ReachableCosts, in the weighted norm, is nil or has for each point the cost
	// without the sensors that no anchor reaches. It is drawn as a second front.
	ReachableCosts []float64

	Sampled    bool // the points lie on an even grid from 0 to 1, not at the front's corners
	Weighted   bool // the points are in the weighted norm
	Unfinished bool // the search was stopped, so the points may lie above the front
}

func (f Front) validate() error {
	if len(f.Points) == 0 {
		return fmt.Errorf("%w: Front.Points is empty", model.ErrInvalid)
	}
	if !(f.EpsilonExact >= 0 && f.CostInf >= 0) {
		return fmt.Errorf("%w: Front.EpsilonExact and Front.CostInf must be at least 0, not %g and %g", model.ErrInvalid, f.EpsilonExact, f.CostInf)
	}
	if n := len(f.ReachableCosts); n != 0 && n != len(f.Points) {
		return fmt.Errorf("%w: Front.ReachableCosts has %d entries for %d points", model.ErrInvalid, n, len(f.Points))
	}
	for i, p := range f.Points {
		if !(finite(p.Epsilon, p.Delta) && p.Epsilon >= 0) {
			return fmt.Errorf("%w: Front.Points[%d] has ε = %g and δ = %g; both must be finite, and ε at least 0", model.ErrInvalid, i, p.Epsilon, p.Delta)
		}
		if i > 0 && p.Epsilon < f.Points[i-1].Epsilon {
			return fmt.Errorf("%w: Front.Points must be in order of ε, but %g follows %g", model.ErrInvalid, p.Epsilon, f.Points[i-1].Epsilon)
		}
	}
	return nil
}

// size has room for two panels.
func (Front) size() (w, h vg.Length) { return 2 * panel, 0.85 * panel }

func (f Front) draw(c draw.Canvas) error {
	left, right := halves(titled(c, f.Title))
	if f.Weighted {
		f.bestFound("ε", false).Draw(left)
		f.bestFound("gain", true).Draw(right)
		return nil
	}
	f.residuals().Draw(left)
	f.costs().Draw(right)
	return nil
}

func (f Front) exact() bool { return f.EpsilonExact < 1 }

// corners are the points, with ε_exact if a grid has passed over it.
func (f Front) corners() plotter.XYs {
	var corners plotter.XYs
	for _, p := range f.Points {
		corners = append(corners, plotter.XY{X: p.Epsilon, Y: p.Delta})
	}
	if at, found := search(corners, f.EpsilonExact); f.exact() && !found {
		corners = slices.Insert(corners, at, plotter.XY{X: f.EpsilonExact})
	}
	return append(corners, plotter.XY{X: 1})
}

func search(points plotter.XYs, x float64) (int, bool) {
	return slices.BinarySearchFunc(points, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
}

// interpolate reads a polyline at x.
func interpolate(points plotter.XYs, x float64) float64 {
	at, found := search(points, x)
	if found || at == 0 {
		return points[at].Y
	}
	a, b := points[at-1], points[at]
	return a.Y + (b.Y-a.Y)*((x-a.X)/(b.X-a.X))
}

// best is the fastest point that has the least cost, if there is one.
func (f Front) best() (best model.Performance, name string, found bool) {
	if f.exact() {
		exact := model.Performance{Epsilon: f.EpsilonExact, Gain: 1 / (1 - f.EpsilonExact)}
		return exact, fmt.Sprintf("exact from ε = %.4g", f.EpsilonExact), true
	}
	at := slices.IndexFunc(f.Points, func(p model.Performance) bool { return p.Cost <= f.CostInf*(1+costSlack) })
	if at < 0 || f.Unfinished {
		return best, "", false
	}
	best = f.Points[at]
	if f.Weighted {
		return best, fmt.Sprintf("best found from ε = %.4g", best.Epsilon), true
	}
	if f.Sampled {
		return best, fmt.Sprintf("least cost from ε = %.4g", best.Epsilon), true
	}
	return best, fmt.Sprintf("knee at ε = %.4g", best.Epsilon), true
}

// constantCost is the least cost. Where its line would be the axis, it is the cost halfway to ε_exact.
func (f Front) constantCost() (cost float64, name string) {
	if half := f.EpsilonExact / 2; f.exact() && half > 0 {
		cost = interpolate(f.corners(), half) / (1 - half)
		return cost, fmt.Sprintf("constant cost %.4g", cost)
	}
	return f.CostInf, f.leastCost()
}

func (f Front) leastCost() string {
	name := fmt.Sprintf("constant cost %.4g, the least", f.CostInf)
	if f.Unfinished {
		name += " so far"
	} else if f.Weighted {
		name += " found"
	}
	return name
}
