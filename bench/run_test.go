package bench

import (
	"context"
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

func smallPlan(contenders ...Contender) Plan {
	return Plan{Specs: []Spec{{Family: "planted", Sensors: 40, Anchors: 4, Degree: 3}}, Contenders: contenders, Repeats: 3, Epsilon: 0.6}
}

func TestEveryJobGivesTheSameDelta(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	plan := smallPlan(Contender{simplex.Backend{}, Solve, 1}, Contender{simplex.Backend{}, Front, 2}, Contender{native.Backend{}, Whole, 1})
	plan.Baseline = 2
	results, err := Run(t.Context(), plan)
	if err != nil || len(results) != 3 {
		t.Fatalf("%d results, %v", len(results), err)
	}
	for i, r := range results {
		wrote := r.Write.Max > 0
		if r.Contender != plan.Contenders[i] || r.Sensors != 40 || r.Repeats != 3 || !r.Certified || !(r.Delta > 0.01) || r.Iterations == 0 {
			t.Errorf("%+v", r)
		} else if r.Core.Min > r.Core.Median || r.Core.Median > r.Core.Max || r.Solve.Max > r.Core.Max || wrote && r.Contender.Job == Front {
			t.Errorf("the times of %v: %+v", r.Contender, r)
		}
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 || results[2].Speedup != 1 {
		t.Errorf("%d files are left, and the baseline's speedup is %v", len(left), results[2].Speedup)
	}
}

// idle answers every fit with zero.
type idle struct{ simplex.Backend }

func (idle) NewFitSolver(context.Context) (backends.FitSolver, error)     { return idle{}, nil }
func (idle) Load(*conic.Fit) error                                        { return nil }
func (idle) Solve(context.Context, conic.Query, *conic.FitSolution) error { return nil }
func (idle) Close() error                                                 { return nil }

func TestWrongAnswersFail(t *testing.T) {
	plan := smallPlan(Contender{simplex.Backend{}, Solve, 1}, Contender{idle{}, Solve, 1})
	results, err := Run(t.Context(), plan)
	if !errors.Is(err, front.ErrUncertified) || len(results) != 2 || results[1].Certified {
		t.Fatalf("%+v, %v", results, err)
	}
	results[1].Certified = true
	if err := crossCheck(results); !errors.Is(err, ErrDisagree) {
		t.Errorf("deltas %v and %v: %v", results[0].Delta, results[1].Delta, err)
	}
}

func TestCancellingKeepsTheWholeRounds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	plan := smallPlan(Contender{simplex.Backend{}, Solve, 1}, Contender{native.Backend{}, Solve, 1})
	plan.Progress = func(_ string, done, _ int) {
		if done == 5 {
			cancel()
		}
	}
	results, err := Run(ctx, plan)
	if !errors.Is(err, context.Canceled) || len(results) != 2 || results[0].Repeats != 2 || results[1].Repeats != 2 {
		t.Errorf("%+v, %v", results, err)
	}
}

func TestBadPlansAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Plan){
		"no problem": func(p *Plan) { p.Specs = nil }, "no sensors": func(p *Plan) { p.Specs[0].Sensors = 0 },
		"no repeats": func(p *Plan) { p.Repeats = 0 }, "no such baseline": func(p *Plan) { p.Baseline = 1 },
		"ε = 1": func(p *Plan) { p.Epsilon = 1 }, "no job": func(p *Plan) { p.Contenders[0].Job = -1 },
		"no backend":     func(p *Plan) { p.Contenders[0].Backend = nil },
		"whole on fits":  func(p *Plan) { p.Contenders[0].Job = Whole },
		"cones on an LP": func(p *Plan) { p.Residual = model.ResidualL2 },
	} {
		plan := smallPlan(Contender{simplex.Backend{}, Solve, 1})
		spoil(&plan)
		if _, err := Run(t.Context(), plan); !errors.Is(err, model.ErrInvalid) && !errors.Is(err, backends.ErrUnsupported) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMedianAndRange(t *testing.T) {
	var trials []trial
	for _, d := range []time.Duration{90, 10, 40, 20} {
		trials = append(trials, trial{Core: Timing{Median: d}})
	}
	if got := []Timing{summarise("", trials).Core, summarise("", trials[:3]).Core}; !slices.Equal(got, []Timing{{30, 10, 90}, {40, 10, 90}}) {
		t.Error(got)
	}
}
