package cases

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// Random makes a small problem from a seed. The seeds take turns among Gaussian,
// tied, smooth and sparse targets.
func Random(t testing.TB, seed uint64) *model.Problem { return Disguised(t, seed, 1, false) }

// Disguised is Random with the target scaled and, if shuffled, the nodes renamed
// and added in another order.
func Disguised(t testing.TB, seed uint64, scale float64, shuffled bool) *model.Problem {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 1))
	k, m, density := 1+r.IntN(6), 2+r.IntN(30), 0.05+0.6*r.Float64()
	name := func(node int) string { return fmt.Sprint(node) }
	anchors, sensors := r.Perm(k), r.Perm(m)
	if shuffled {
		other := rand.New(rand.NewPCG(seed, 2))
		anchors, sensors = other.Perm(k), other.Perm(m)
		name = func(node int) string { return fmt.Sprintf("node %x", 1000-node) }
	}
	var b model.Builder
	target := mat.NewDense(m, k, nil)
	for i := range m {
		for a := range k {
			target.Set(i, a, scale*entry(r, seed, i, a))
		}
		for node := range k + m {
			if r.Float64() < density {
				b.DirectedLink(name(node), name(k+i))
			}
		}
	}
	for _, a := range anchors {
		b.Anchors(name(a))
	}
	for _, i := range sensors {
		var row []float64
		for _, a := range anchors {
			row = append(row, target.At(i, a))
		}
		b.Sensor(name(k+i), row...)
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func entry(r *rand.Rand, seed uint64, sensor, anchor int) float64 {
	switch seed % 4 {
	case 0:
		return r.NormFloat64()
	case 1:
		return float64(r.IntN(5) - 1)
	case 2:
		return math.Sin(float64(anchor) + 0.1*float64(sensor*(anchor+1)))
	}
	return float64(r.IntN(2)) * r.Float64()
}

// SteadyStateError is (I−P)⁻¹B − W, by a dense solve.
func SteadyStateError(t testing.TB, problem *model.Problem, weights *model.Weights) *mat.Dense {
	t.Helper()
	system := mat.DenseCopyOf(weights.P())
	system.Scale(-1, system)
	for i := range problem.Sensors() {
		system.Set(i, i, 1+system.At(i, i))
	}
	var limit mat.Dense
	if err := limit.Solve(system, mat.DenseCopyOf(weights.B())); err != nil {
		t.Fatal(err)
	}
	limit.Sub(&limit, problem.Target())
	return &limit
}

// Near fails the test unless got is within tol of want.
func Near(t testing.TB, what string, got, want, tol float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tol) {
		t.Errorf("%s is %.15g, want %.15g within %.2g", what, got, want, tol)
	}
}
