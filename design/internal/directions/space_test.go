package directions

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// mean gives each sensor equal weights on what it hears, and returns [I; limit].
func mean(t *testing.T, problem *model.Problem) (*model.Weights, *mat.Dense) {
	w, k := model.NewWeights(problem.Network), problem.Anchors()
	for i := range w.Sensors() {
		floats.AddConst(1/float64(len(w.Hears(i))), w.LinkWeights(i))
	}
	var limit, values mat.Dense
	limit.Add(cases.SteadyStateError(t, problem, w), problem.Target())
	values.Stack(mat.NewDiagDense(k, slices.Repeat([]float64{1}, k)), &limit)
	return w, &values
}

func TestEachDirectionMovesTheResidualByItsSensitivity(t *testing.T) {
	w, values := mean(t, cases.Load(t, "containment").Problem)
	w.AddMemory()
	for _, opts := range []Options{{Values: values, Exact: true}, {Values: values, KeepsSums: true}} {
		s, err := New(t.Context(), w, opts)
		if err != nil {
			t.Fatal(err)
		}
		k := 0
		for i, directions := range s.directions {
			null := 0
			for direction := range slices.Chunk(directions, s.Start(i+1)-s.Start(i)) {
				residual := make([]float64, w.Anchors())
				for place, step := range direction {
					floats.AddScaled(residual, step, values.RawRowView(s.Node(i, place)))
				}
				cases.Near(t, "the residual", floats.Norm(residual, 2), s.Sensitivities[k], 1e-10)
				cases.Near(t, "the sum", floats.Sum(direction), 0, 1e-10)
				if s.Sensitivities[k] == 0 {
					null++
				}
				k++
			}
			// There is a relaxation, a momentum, and one more for each link beyond the anchors' count.
			if want := 1 + max(1, len(w.Hears(i))+1-w.Anchors()); null < want {
				t.Errorf("sensor %d has %d null directions, want %d", i, null, want)
			}
		}
	}
}

func TestProjectIsTheAdjointOfMove(t *testing.T) {
	w, values := mean(t, cases.Load(t, "containment").Problem)
	s, _ := New(t.Context(), w, Options{Values: values})
	random := rand.New(rand.NewPCG(1, 1))
	steps, slopes := make([]float64, len(s.Sensitivities)), make([]float64, len(s.Sensitivities))
	for k := range steps {
		steps[k] = random.NormFloat64()
	}
	gradient := s.Flatten(w)
	moved := make([]float64, len(gradient))
	s.Move(moved, steps)
	s.Project(slopes, gradient)
	cases.Near(t, "the slope", floats.Dot(slopes, steps), floats.Dot(gradient, moved), 1e-10)
}
