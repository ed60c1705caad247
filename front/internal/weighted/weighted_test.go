package weighted

import (
	"errors"
	"slices"
	"testing"

	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/designertest"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func newDesigner(t *testing.T, problem *model.Problem) *Designer {
	return newDesignerOn(t, problem, 1)
}

func newDesignerOn(t *testing.T, problem *model.Problem, threads int) *Designer {
	job := designertest.New(problem, model.NormWeighted, simplex.Backend{})
	job.Threads = threads
	sensors, err := persensor.New(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	d, err := New(t.Context(), job, sensors, envelope.New(job, sensors))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return d
}

// chain is an anchor, three sensors in a row that copy it, and one that hears no one.
func chain(t *testing.T, lonelyTarget float64) *model.Problem {
	b := new(model.Builder).Anchors("a").Sensor("1", 1).Sensor("2", 1).Sensor("3", 1).Sensor("lonely", lonelyTarget)
	problem, err := b.Link("a", "1").Link("1", "2").Link("2", "3").Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestHopsGoOutwards(t *testing.T) {
	h := newHops(chain(t, 0).Network)
	if !slices.EqualFunc(h.levels, [][]int32{{0}, {1}, {2}}, slices.Equal) || h.reached[3] || !slices.Equal(h.listeners.Neighbours(1), []int32{0, 2}) {
		t.Errorf("%+v", h)
	}
}

func TestExactChainHasItsLengthAsGain(t *testing.T) {
	design, err := newDesigner(t, chain(t, 0)).WithinCost(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "the gain", design.Gain, 3, 1e-12)
	_, err = newDesigner(t, chain(t, 0.5)).WithinCost(t.Context(), 0)
	if u, ok := errors.AsType[*designer.Unreachable](err); !ok || !slices.Equal(u.Sensors, []int{3}) || len(u.Warnings) != 1 {
		t.Errorf("with an isolated sensor: %v", err)
	}
}

func TestPolicyIterationMatchesReference(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		d := newDesigner(t, c.Problem)
		for _, want := range c.Weighted {
			p := d.newSearch(nil).newPolicy(d.zero, want.Price)
			if converged, err := p.converge(t.Context(), func(float64) {}); !converged {
				t.Fatal(err)
			}
			cases.Near(t, "max z", slices.Max(p.z), want.MaxZ, 1e-6*want.MaxZ)
			if bound := p.lowerBound(); bound > want.MaxZ*(1+1e-8) || bound < 0.99*want.MaxZ {
				t.Errorf("the lower bound is %g, and the optimum %g", bound, want.MaxZ)
			}
		}
	})
}

func TestBlendHasTheWiderGap(t *testing.T) {
	d := newDesigner(t, chain(t, 0))
	loose := *d.zero
	loose.gap = 0.5
	if c, err := d.mix(t.Context(), d.zero, &loose, 0.25); err != nil || c.gap != 0.5 {
		t.Errorf("got %+v and %v", c, err)
	}
}

// A sensor at the chain's end has z = e + λv ≥ 3λ. That proves nothing about the
// cost of a design with gain 3, and indeed one is exact.
func TestCostLowerBoundChargesForTheGain(t *testing.T) {
	s := newDesigner(t, chain(t, 0)).newSearch(nil)
	exact, err := s.optimum(t.Context(), s.zero, 0.1)
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "the bound at gain 3", s.design(exact).CostLowerBound, 0, 1e-6)
	cases.Near(t, "the bound at gain 1", s.design(s.zero).CostLowerBound, 0.2, 1e-6)
}

// The cost of weights that exist must never be proved out of reach.
func TestFloorFromBelowIsBelowEveryDesign(t *testing.T) {
	proved := 0
	for seed := range uint64(60) {
		d := newDesigner(t, cases.Random(t, seed))
		design, err := d.AtPrice(t.Context(), 1e-8*d.Unit)
		if err != nil {
			t.Fatal(err)
		}
		f, err := d.floorFromBelow(t.Context(), costGoal{design.Cost, mostGain})
		if err != nil || f.at(mostGain) > design.Cost+d.Noise {
			t.Errorf("seed %d: the bound is %g for a cost of %g: %v", seed, f.at(mostGain), design.Cost, err)
		}
		if f.at(mostGain) > design.Cost/2 {
			proved++
		}
	}
	if proved < 10 {
		t.Errorf("only %d bounds reach half the cost", proved)
	}
}
