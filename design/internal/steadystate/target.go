package steadystate

import (
	"cmp"
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// target is the aim of a given W.
type target struct{ problem *model.Problem } // on the served sensors

// Target aims at a problem's W. The sensors that no anchor reaches are unserved.
func Target(ctx context.Context, problem *model.Problem) (*Aim, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	if err := checkNetwork(problem.Network); err != nil {
		return nil, err
	}
	reasons := unreached(problem.Network, everyLink)
	keepsSums := problem.SumsToOne()
	var warnings []hint.Message
	if keepsSums && !leaveOutZeroRows(problem, reasons) {
		keepsSums = false
		warnings = append(warnings, hint.Sprintf("the sensors' weights need not sum to 1, because some hear the anchors only "+
			"through sensors whose target is zero; give those a target that sums to 1 as well"))
	}
	a, err := serving(problem.Network, reasons)
	if err != nil {
		return nil, err
	}
	a.KeepsSums, a.Warnings, a.Unit = keepsSums, warnings, problem.TargetNorm(model.NormInf)
	for i, reason := range reasons {
		if reason != "" {
			a.unservedError = max(a.unservedError, vec.Norm1(problem.TargetValues(i)))
		}
	}
	served, err := a.servedProblem(problem)
	if err != nil {
		return nil, err
	}
	a.kind = target{served}
	if rounds.IsEstimated(served.Anchors(), served.Links(), served) {
		a.Warnings = append(a.Warnings, hint.Sprintf("with so many anchors the steady-state error is an estimate: that of the sensors which a random sample found worst"))
	}
	if keepsSums {
		for i := range served.Sensors() {
			a.RowSums = append(a.RowSums, floats.Sum(served.TargetValues(i)))
		}
	}
	if err := a.setTarget(ctx, served); err != nil {
		return nil, err
	}
	return a, nil
}

// leaveOutZeroRows adds reasons for the sensors whose target is zero, which zero weights
// meet and weights that sum to 1 cannot. It does nothing, and returns false, if that would
// cut other sensors off.
func leaveOutZeroRows(problem *model.Problem, reasons []string) bool {
	isZero := make([]bool, problem.Sensors())
	for i := range isZero {
		isZero[i] = vec.MaxAbs(problem.TargetValues(i)) == 0
	}
	without := unreached(problem.Network, func(i, _ int) bool { return !isZero[i] })
	for i, zero := range isZero {
		if !zero && without[i] != reasons[i] {
			return false
		}
	}
	for i, zero := range isZero {
		if zero && reasons[i] == "" {
			reasons[i] = "its target is zero, so it needs no weights"
		}
	}
	return true
}

func (a *Aim) servedProblem(problem *model.Problem) (*model.Problem, error) {
	if a.Network == problem.Network {
		return problem, nil
	}
	m, k := a.Network.Sensors(), a.Network.Anchors()
	rows := sparse.NewBuilder(m, 0)
	for _, node := range a.nodes[k:] {
		rows.AddAll(problem.TargetEntries(int(node) - k))
		rows.EndRow()
	}
	return model.NewProblem(a.Network, sparse.Collect(m, k, sparse.View{Matrix: rows.Matrix(), Cols: k}.DoNonZero))
}

func (t target) steadyStateError(ctx context.Context, _ *Aim, w *model.Weights) (float64, error) {
	return targetError(ctx, t.problem, w)
}

func (t target) starts(ctx context.Context, a *Aim, opts StartOptions) ([]Start, error) {
	f := a.newFitter()
	sweep := float64(t.problem.Links()) * float64(t.problem.TargetWidth())
	plan := planStart(sweep, a.LeastRounds, t.problem.TargetNorm(model.NormInf), opts.Effort, a.KeepsSums)
	if plan.shortcut != "" {
		a.Warnings = append(a.Warnings, hint.Sprintf("the problem is too large for the best certified start, so that is %s; "+
			"a larger %v allows more, or give the weighted norm's weights as %v", plan.shortcut, hint.Effort, hint.From))
	}
	var starts []Start
	certified, err := a.certify(ctx, t.problem, plan, opts.Options)
	if err == nil && certified != nil && opts.Age != nil {
		price := max(certified.Price/cmp.Or(a.Unit, 1), exactPrice)
		starts, err = f.withPricedStart(ctx, starts, price, opts)
	}
	if certified != nil {
		starts = f.withStart(starts, certifiedName, certified.Weights)
	}
	if err != nil {
		return starts, err
	}
	neighbours, err := f.neighbourWeights(ctx, opts.Threads)
	if err != nil {
		return starts, err
	}
	starts = f.withStart(starts, "neighbour weights", neighbours)
	if a.KeepsSums {
		starts = f.withStart(starts, "equal weights", meanWeights(a.Network, nil))
	}
	return starts, nil
}
