package fixedpoint

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// torusWalk is a walk with random weights on a torus, which ends only at node 0.
func torusWalk(side int) *sparse.Matrix {
	rng, a := rand.New(rand.NewPCG(3, 0)), new(sparse.Matrix)
	rows := a.Rebuild(0, 0)
	rows.EndRow()
	for i := 1; i < side*side; i++ {
		x, y := i%side, i/side
		along, up, right := rng.Float64(), rng.Float64(), rng.Float64()
		rows.Add(int32(y*side+(x+1)%side), along*right)
		rows.Add(int32(y*side+(x+side-1)%side), along*(1-right))
		rows.Add(int32((y+1)%side*side+x), (1-along)*up)
		rows.Add(int32((y+side-1)%side*side+x), (1-along)*(1-up))
		rows.EndRow()
	}
	return a
}

func TestMultigridNeedsFewIterationsAtAnySize(t *testing.T) {
	for _, side := range []int{30, 120} {
		a := torusWalk(side)
		ones := slices.Repeat([]float64{1}, a.Size())
		m, err := newMultigrid(t.Context(), a, slices.Clone(ones))
		if err != nil {
			t.Fatal(err)
		}
		x, budget := make([]float64, a.Size()), 30
		if !new(krylov).solve(t.Context(), a, m.newCycle(1), x, ones, 1e-6, &budget) {
			t.Errorf("side %d: no convergence", side)
		}
	}
}

func TestSolveLeavesNoMoreThanTheSlack(t *testing.T) {
	a := torusWalk(40)
	for _, slack := range []float64{0, 1e-6, 0.1} {
		s := System{B: slices.Repeat([]float64{1}, a.Size()), X: make([]float64, a.Size()), Slack: slack}
		if err := Limit(t.Context(), a, s); err != nil {
			t.Fatal(err)
		}
		for i, x := range s.X {
			if residual := math.Abs(1 + a.RowTimes(i, s.X) - x); !(residual <= slack+1e-14*x) {
				t.Fatalf("row %d has the residual %g, at a slack of %g", i, residual, slack)
			}
		}
	}
}
