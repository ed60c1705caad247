package design_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

var locateSeeds = flag.Uint64("locate-seeds", 3, "how many sets of ranges each layout gets")

// site is true positions, and the ranges that were measured there.
type site struct {
	truth, anchors *mat.Dense
	ranges         *model.Weights
}

// measureSite links the points within a radius, and takes for anchors those that lie farthest apart.
func measureSite(t testing.TB, points *mat.Dense, radius float64, anchors int, noise, wild float64, random *rand.Rand) site {
	nodes, dimensions := points.Dims()
	names, apart := new(model.Names), slices.Repeat([]float64{math.Inf(1)}, nodes)
	for node := range nodes {
		names.Add(strconv.Itoa(node))
	}
	graph, err := recipes.WithinRadius(t.Context(), names, points, radius)
	if err != nil {
		t.Fatal(err)
	}
	between := func(a, b int) float64 { return floats.Distance(points.RawRowView(a), points.RawRowView(b), 2) }
	degrees := make([]int, nodes)
	for _, link := range graph.Links {
		length := between(int(link.Source), int(link.Target)) * (1 + noise*random.NormFloat64())
		if random.Float64() < wild {
			length *= 1.5
		}
		graph.Weights = append(graph.Weights, length)
		degrees[link.Source]++
		degrees[link.Target]++
	}
	var chosen []string
	for next := random.IntN(nodes); len(chosen) < anchors; next = floats.MaxIdx(apart) {
		chosen = append(chosen, strconv.Itoa(next))
		for node := range apart {
			if apart[node] = min(apart[node], between(node, next)); degrees[node] < 2*dimensions+2 {
				apart[node] = 0
			}
		}
	}
	network, _ := graph.Network(chosen)
	s := site{truth: mat.NewDense(nodes, dimensions, nil)}
	for node := range nodes {
		row, _ := strconv.Atoi(network.Name(node))
		s.truth.SetRow(node, points.RawRowView(row))
	}
	s.anchors = mat.DenseCopyOf(s.truth.Slice(0, anchors, 0, dimensions))
	s.ranges, _ = graph.WeightsOn(network)
	return s
}

func uniformPoints(random *rand.Rand, nodes, dimensions int, degree float64) (points *mat.Dense, radius float64) {
	points = mat.NewDense(nodes, dimensions, nil)
	points.Apply(func(_, _ int, _ float64) float64 { return random.Float64() }, points)
	ball := []float64{2: math.Pi, 3: 4 * math.Pi / 3}[dimensions]
	return points, 1.1 * math.Pow(degree/ball/float64(nodes), 1/float64(dimensions))
}

// leastSquares takes dense Gauss–Newton steps from the truth, on the placed nodes' ranges that are not wild.
func (s site) leastSquares(m *design.Map) *mat.Dense {
	at, k := mat.DenseCopyOf(s.truth), s.ranges.Anchors()
	_, d := at.Dims()
	for range 12 {
		normal, pull := mat.NewSymDense(s.ranges.Sensors()*d, nil), mat.NewVecDense(s.ranges.Sensors()*d, nil)
		for i := range s.ranges.Sensors() {
			for c := range d {
				normal.SetSym(i*d+c, i*d+c, normal.At(i*d+c, i*d+c)+0.003)
			}
			for n, other := range s.ranges.Hears(i) {
				j, length := int(other), s.ranges.LinkWeights(i)[n]
				if j > k+i || math.IsNaN(m.Positions.At(j, 0)+m.Positions.At(k+i, 0)) || length > 1.2*floats.Distance(s.truth.RawRowView(j), s.truth.RawRowView(k+i), 2) {
					continue
				}
				apart, slopes := floats.Distance(at.RawRowView(j), at.RawRowView(k+i), 2), map[int]float64{}
				for c := range d {
					if slopes[i*d+c] = (at.At(k+i, c) - at.At(j, c)) / apart; j >= k {
						slopes[(j-k)*d+c] = -slopes[i*d+c]
					}
				}
				for a, one := range slopes {
					pull.SetVec(a, pull.AtVec(a)+one*(length-apart))
					for b, two := range slopes {
						if a <= b {
							normal.SetSym(a, b, normal.At(a, b)+one*two)
						}
					}
				}
			}
		}
		var factors mat.Cholesky
		factors.Factorize(normal)
		_ = factors.SolveVecTo(pull, pull)
		floats.Add(at.RawMatrix().Data[k*d:], pull.RawVector().Data)
	}
	return at
}

// rms is the error of some positions, over the nodes that a map has placed.
func (s site) rms(positions *mat.Dense, m *design.Map) (sum float64) {
	for i := range s.ranges.Sensors() {
		if node := s.ranges.Anchors() + i; !math.IsNaN(m.Positions.At(node, 0)) {
			sum = math.Hypot(sum, floats.Distance(positions.RawRowView(node), s.truth.RawRowView(node), 2))
		}
	}
	return sum / math.Sqrt(float64(s.ranges.Sensors()-len(m.Unplaced)))
}

func TestLocateIsNearlyAsGoodAsLeastSquaresFromTheTruth(t *testing.T) {
	public := func(file string, radius float64) func(*testing.T, *rand.Rand) (*mat.Dense, float64) {
		return func(t *testing.T, _ *rand.Rand) (*mat.Dense, float64) {
			table, err := formats.ReadCoordinates(t.Context(), cases.Shared(t, "data/sensors/"+file), formats.Options{})
			if err != nil {
				t.Fatal(err)
			}
			return table.Values, radius
		}
	}
	for name, layOut := range map[string]func(*testing.T, *rand.Rand) (*mat.Dense, float64){
		"square": func(_ *testing.T, random *rand.Rand) (*mat.Dense, float64) { return uniformPoints(random, 200, 2, 15) },
		"cube":   func(_ *testing.T, random *rand.Rand) (*mat.Dense, float64) { return uniformPoints(random, 100, 3, 22) },
		"intel":  public("intel_mote_locs.txt", 12), "iotlab": public("iotlab_grenoble.csv", 3),
	} {
		for _, c := range []struct{ noise, wild, factor float64 }{{0, 0, 0}, {0.01, 0, 1.5}, {0.01, 0.03, 3}} {
			t.Run(fmt.Sprint(name, c), func(t *testing.T) {
				t.Parallel()
				for seed := range *locateSeeds {
					random := rand.New(rand.NewPCG(seed, 25))
					points, radius := layOut(t, random)
					s := measureSite(t, points, radius, 2*points.RawMatrix().Cols, c.noise, c.wild, random)
					m, err := design.Locate(t.Context(), s.ranges, s.anchors)
					if err != nil {
						t.Fatal(err)
					}
					want := 1e-7 * radius
					if c.noise > 0 {
						want = c.factor * s.rms(s.leastSquares(m), m)
					}
					if got := s.rms(m.Positions, m); got > want || len(m.Unplaced) > s.ranges.Sensors()/10 {
						t.Errorf("seed %d: the error is %.3g, want %.3g; %d left out, %d wild, %d mirrored", seed, got, want, len(m.Unplaced), m.Wild, len(m.Mirrored))
					}
				}
			})
		}
	}
}

func BenchmarkLocate(b *testing.B) {
	for _, nodes := range []int{1000, 10_000, 40_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			points, radius := uniformPoints(random, nodes, 2, 13)
			s := measureSite(b, points, radius, 5, 0.01, 0.03, random)
			b.ReportAllocs()
			for b.Loop() {
				m, err := design.Locate(b.Context(), s.ranges, s.anchors)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(s.rms(m.Positions, m)/radius, "error/radius")
			}
		})
	}
}
