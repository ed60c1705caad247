package envelope

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func highest(lines []Line, epsilon float64) (top Line) {
	for _, l := range lines {
		if l.At(epsilon) > top.At(epsilon) {
			top = l
		}
	}
	return top
}

func TestEnvelopeIsTheHighestLine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		e, lines := zeroEnvelope(Span{}), make([]Line, 8)
		for i := range lines {
			lines[i].Intercept = random.Float64()
			lines[i].Slope = lines[i].Intercept * (1 + 2*random.Float64())
			e, _ = e.with(lines[i], 0)
		}
		epsilon := random.Float64()
		want := highest(lines, epsilon).At(epsilon)
		cases.Near(t, "the envelope", e.at(epsilon), want, 1e-14)
		cases.Near(t, "its vertices", e.vertices().at(epsilon), want, 1e-14)
	}
}

// known is one part whose curve is the largest of some lines. Its first tangent
// comes out too low by probeGap, and its designs too high by excess.
type known struct {
	Parts
	lines            []Line
	probeGap, excess float64
}

func (k known) Heights() []float64                          { return []float64{highest(k.lines, 0).Intercept} }
func (k known) Slack() float64                              { return 0 }
func (k known) Prober(context.Context, int) (Prober, error) { return k, nil }
func (k known) Load(int) error                              { return nil }
func (k known) SensorsOf(parts []int) []int                 { return parts }
func (k known) Warnings() []hint.Message                    { return nil }

func (k known) Probe(_ context.Context, epsilon float64) (Point, Line, error) {
	l := highest(k.lines, epsilon)
	reached := Point{epsilon, l.At(epsilon)}
	if l == k.lines[0] {
		l.Intercept -= k.probeGap
	}
	return reached, l, nil
}

func (k known) Solve(_ context.Context, epsilon float64) (*designer.Design, Blame, error) {
	performance := designer.PointAt(epsilon, highest(k.lines, epsilon).At(epsilon)+k.excess).Performance
	return &designer.Design{Certificate: model.Certificate{Performance: performance}}, func(float64) []int { return []int{0} }, nil
}

func (k known) SumsOfP(*model.Weights) []float64 { return nil }

// bent has breakpoints at (0.2, 0.6) and (0.6, 0.2), and a least cost of 0.5.
var bent = []Line{{Intercept: 1, Slope: 2}, {Intercept: 0.8, Slope: 1}, {Intercept: 0.5, Slope: 0.5}}

func newDesigner(k known) *Designer {
	return New(designer.Task{Tolerances: designer.NewTolerances(1e-6, 1), Threads: 1}, k)
}

func TestTraceFindsTheBreakpoints(t *testing.T) {
	curve, err := newDesigner(known{lines: bent}).Trace(t.Context())
	if err != nil || len(curve.Points) != 4 || curve.Gap > 1e-12 || !slices.Equal(curve.Limiting, []int{0}) {
		t.Fatalf("got %+v and %v", curve, err)
	}
	for i, want := range []Point{{0, 1}, {0.2, 0.6}, {0.6, 0.2}, {1, 0}} {
		cases.Near(t, "ε", curve.Points[i].Epsilon, want.Epsilon, 1e-12)
		cases.Near(t, "δ", curve.Points[i].Delta, want.Delta, 1e-12)
	}
	cases.Near(t, "the least cost", curve.CostInf, 0.5, 1e-12)
}

func TestGoalsMeetTheFront(t *testing.T) {
	d := newDesigner(known{lines: bent})
	for _, goal := range []struct {
		meet           func(context.Context, float64) (*designer.Design, error)
		value, epsilon float64
	}{{d.WithinResidual, 0.4, 0.4}, {d.WithinCost, 0.75, 0.2}, {d.NearLeastCost, 1.2, 0.5}} {
		design, err := goal.meet(t.Context(), goal.value)
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "ε", design.Epsilon, goal.epsilon, 1e-9)
	}
	_, err := d.WithinCost(t.Context(), 0.49)
	unreachable, ok := errors.AsType[*designer.Unreachable](err)
	if !ok {
		t.Fatalf("a cost below the least: %v", err)
	}
	cases.Near(t, "the least cost", unreachable.BestCost, 0.5, 1e-12)
}

func TestMissingTheLimitIsAGap(t *testing.T) {
	// The excess is more than the retry at a larger ε can make up for.
	design, err := newDesigner(known{lines: bent, excess: 0.01}).WithinResidual(t.Context(), 0.4)
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "the gap", design.Gap, 0.01, 1e-9)
}

func TestSamplesKeepTheWidestGap(t *testing.T) {
	for _, cold := range []bool{false, true} {
		d := newDesigner(known{lines: bent, probeGap: 0.01})
		d.Cold = cold
		curve, err := d.Sample(t.Context(), []float64{0, 0.5, 1})
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "the gap", curve.Gap, 0.01, 1e-9)
	}
}

func TestAnExactDesignWithAResidualIsNotCertified(t *testing.T) {
	for excess, warnings := range map[float64]int{0: 0, 1e-8: 1} {
		design, err := newDesigner(known{lines: bent[:1], excess: excess}).WithinCost(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		if len(design.Warnings) != warnings {
			t.Errorf("with δ = %g the warnings are %q", excess, design.Warnings)
		}
	}
}

func (known) Span() Span { return Span{} }

func (known) TooFast(float64) error { return nil }
