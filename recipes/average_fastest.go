package recipes

import (
	"context"
	"errors"

	"github.com/hdc/hdc/internal/sdp"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// optimise sets the weights of Fastest or FastestMixing. It sets Rate if they are
// usable, as they are when the error is the context's.
func (a *Averaging) optimise(ctx context.Context, parts colouring, opts AverageOptions) (stop error) {
	w := a.Weights
	// These weights stay wherever the context ends before the solver has any.
	setByDegrees(w, degreeDivisor(w.Network, MetropolisHastings))
	var ends spectrumEnds
	lowerBound, unsolved := 0.0, false
	for _, nodes := range parts.members() {
		if len(nodes) == 1 {
			continue
		}
		c := newComponent(w.Network, nodes, problem.Constants(len(nodes)))
		c.Nonnegative = a.Rule == FastestMixing
		answer, err := sdp.Solve(ctx, c.Problem, c.options(opts.Threads, opts.Progress))
		if err != nil && !errors.Is(err, ctx.Err()) {
			return err
		}
		if err != nil {
			stop = ctx.Err()
		}
		if answer.Weights == nil {
			unsolved = true
			break
		}
		c.place(w, answer.Weights)
		ends = ends.including(answer.Lowest, answer.Highest)
		lowerBound = max(lowerBound, c.factorOf(answer.LowerBound))
	}
	if unsolved {
		var err error
		ends, err = laplacianEnds(context.WithoutCancel(ctx), w, parts, lanczosMinSteps)
		if err != nil {
			return err
		}
		a.Estimate = ends.estimated
	}

	completeRows(w)
	if a.Rule == FastestMixing {
		for i, self := range w.SelfWeights() {
			w.SelfWeights()[i] = max(self, 0) // a zero can round to just below it
		}
	}
	a.Rate = &Rate{Factor: ends.factor(), WithoutMemory: ends.factor(), LowerBound: min(lowerBound, ends.factor())}
	if opts.Memory {
		a.Rate.Factor = addMomentum(w, ends)
	}
	return stop
}
