package recipes

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func distancesOf(points []r3.Vec) func(a, b int) float64 {
	return func(a, b int) float64 { return r3.Norm(r3.Sub(points[a], points[b])) }
}

// latticeField is a square or cube of side n with its corners first, as anchors.
// The points inside move by up to jitter, and then all are turned by angle.
func latticeField(dimensions, n int, jitter, angle float64, random *rand.Rand) []r3.Vec {
	var corners, others []r3.Vec
	for index := range int(math.Pow(float64(n+1), float64(dimensions))) {
		var x [3]float64
		ends := 0
		for c := range dimensions {
			x[c], index = float64(index%(n+1)), index/(n+1)
			if x[c] == 0 || x[c] == float64(n) {
				ends++
			} else {
				x[c] += jitter * (2*random.Float64() - 1)
			}
		}
		ratioTest := float64(dimensions - 2)
		point := r3.Rotate(r3.Vec{X: x[0], Y: x[1], Z: x[2]}, angle, r3.Vec{X: ratioTest, Y: 2 * ratioTest, Z: 3})
		if ends == dimensions {
			corners = append(corners, point)
		} else {
			others = append(others, point)
		}
	}
	return append(corners, others...)
}

// positionError is the largest error of (I−P)⁻¹BU in the unit given, by a dense solve.
func positionError(t *testing.T, w *model.Weights, points []r3.Vec, unit float64) float64 {
	k, m := w.Anchors(), w.Sensors()
	positions := mat.NewDense(k+m, 3, nil)
	for node, p := range points {
		positions.SetRow(node, []float64{p.X / unit, p.Y / unit, p.Z / unit})
	}
	var system, input, limit mat.Dense
	system.Sub(mat.NewDiagDense(m, slices.Repeat([]float64{1}, m)), w.P())
	input.Mul(w.B(), positions.Slice(0, k, 0, 3))
	if err := limit.Solve(&system, &input); err != nil {
		t.Fatal(err)
	}
	limit.Sub(&limit, positions.Slice(k, k+m, 0, 3))
	return max(mat.Max(&limit), -mat.Min(&limit))
}

func TestDILOCRecoversPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for dimensions, n := range []int{2: 9, 3: 4} {
		if n == 0 {
			continue
		}
		for _, shape := range []struct{ jitter, angle, radius float64 }{
			{0, 0, 1.1}, {0, 0.4, 1.1}, {0, 0, 1.8}, {0, 1, 2.3}, {1e-9, 0.3, 1.8}, {1e-6, 0.3, 1.8}, {0.3, 0, 2.2}, {0.4, 2, 2.5}, {0.4, 1, 99},
		} {
			points := latticeField(dimensions, n, shape.jitter, shape.angle, random)
			apart := distancesOf(points)
			network := numberedNetwork(t, 1<<dimensions, len(points), func(a, b int) bool { return apart(a, b) <= shape.radius })
			for _, frame := range []struct{ offset, unit float64 }{{0, 1}, {1e6, 1}, {0, 1e-200}, {50, 1e200}} {
				moved := make([]r3.Vec, len(points))
				for node, p := range points {
					moved[node] = r3.Scale(frame.unit, r3.Add(p, r3.Vec{X: frame.offset, Y: -frame.offset}))
				}
				what := fmt.Sprintf("%d dimensions, %+v, %+v", dimensions, shape, frame)
				weights, err := DILOC(t.Context(), network, dimensions, distancesOf(moved))
				if err != nil {
					t.Errorf("%s: %v", what, err)
					continue
				}
				cases.Near(t, what, positionError(t, weights, moved, frame.unit), 0, 1e-8)
			}
		}
	}
}

// Trying every triangle, by signed areas, is the reference.
func TestEncloseFindsTheBestTriangle(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		around := make([]candidate, 3+random.IntN(6))
		for j := range around {
			around[j] = candidate{at: r3.Vec{X: random.Float64() - 0.4, Y: random.Float64() - 0.4}, objective: random.Float64()}
		}
		want := 0.0
		for i, a := range around {
			for j, b := range around[:i] {
				for _, c := range around[:j] {
					u, v, w := r3.Cross(b.at, c.at).Z, r3.Cross(c.at, a.at).Z, r3.Cross(a.at, b.at).Z
					if u*v > 0 && u*w > 0 {
						want = max(want, (u*a.objective+v*b.objective+w*c.objective)/(u+v+w))
					}
				}
			}
		}
		got := 0.0
		if s, ok := enclose(around); ok {
			for c, corner := range s.corners[:s.size] {
				got += s.weights[c] * corner.objective
			}
		}
		cases.Near(t, "objective", got, want, tieBreak)
	}
}

func TestDILOCWithSensorsInOnePlace(t *testing.T) {
	points := []r3.Vec{{}, {X: 4}, {Y: 4}, {X: 1, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 1}, {X: 4}}
	network := numberedNetwork(t, 3, len(points), func(from, to int) bool {
		return slices.Contains([][]int{3: {4}, 4: {3, 5}, 5: {0, 1, 2, 4}, 6: {1}}[to], from)
	})
	weights, err := DILOC(t.Context(), network, 2, distancesOf(points))
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "error", positionError(t, weights, points, 1), 0, 1e-14)
}

func TestDILOCFailures(t *testing.T) {
	// Sensors 4 and 5 are outside, and enclose only each other.
	points := []r3.Vec{{}, {X: 4}, {Y: 4}, {X: 1, Y: 1}, {X: 5, Y: 5}, {X: 5, Y: 5}}
	network := numberedNetwork(t, 3, len(points), func(_, _ int) bool { return true })
	_, err := DILOC(t.Context(), network, 2, distancesOf(points))
	if e, ok := errors.AsType[*UnenclosedError](err); !ok || !slices.Equal(e.Sensors, []string{"4", "5"}) {
		t.Error(err)
	}
	for dimensions, distance := range map[int]float64{1: 1, 2: -1, 3: math.NaN()} {
		if _, err := DILOC(t.Context(), network, dimensions, func(_, _ int) float64 { return distance }); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%d dimensions, distance %g: %v", dimensions, distance, err)
		}
	}
}
