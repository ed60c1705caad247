package front

import (
	"errors"
	"math"
	"testing"

	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func TestGateIsTheToleranceItself(t *testing.T) {
	job := task.Task{Backend: simplex.Backend{}, Tolerances: task.NewTolerances(1e-6, 0.25)}
	for gap, want := range map[float64]Status{0: Optimal, job.Tol: Optimal, math.Nextafter(job.Tol, 1): Uncertified, math.NaN(): Uncertified} {
		report, err := conclude(t.Context(), job, task.Summary{Outcome: task.Outcome{Gap: gap}}, 0)
		if report.Status != want || errors.Is(err, ErrUncertified) != (want == Uncertified) {
			t.Errorf("a gap of %g gives %s and %v", gap, report.Status, err)
		}
	}
}

func TestUnusableWeightsAreNeverReturned(t *testing.T) {
	weights := model.NewWeights(cases.Load(t, "ties").Problem.Network)
	weights.SelfWeights()[0] = math.NaN()
	design, err := concludeDesign(t.Context(), task.Task{Backend: simplex.Backend{}}, &task.Design{Weights: weights}, 0)
	if design != nil || err == nil || errors.Is(err, model.ErrInvalid) {
		t.Errorf("got %v and %v", design, err)
	}
}

func TestEveryNormHasAMethod(t *testing.T) {
	for norm := model.NormInf; (model.Norms{Norm: norm}).Validate() == nil; norm++ {
		if methods[norm].start == nil {
			t.Errorf("the norm %v has no row", norm)
		}
	}
}
