package front

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// concludeDesign measures the final weights, of whichever designer, and concludes.
// The figures that it reports are its own, never the designer's.
func concludeDesign(ctx context.Context, t designer.Task, found *designer.Design, work designer.Work) (*Design, error) {
	measured, err := measure(ctx, t, found.Weights)
	if breach := measureBreach(t, found.Weights); err == nil && !(breach <= mostBreach) {
		err = fmt.Errorf("it misses a limit by %.2g", breach)
	}
	if err != nil {
		// Not wrapped: its model.ErrInvalid would blame the caller's input.
		return nil, fmt.Errorf("the design by backend %s is unusable: %v", t.Backend.Info().Name, err)
	}
	summary := found.Summary
	summary.Gap += shortfall(t, found.Performance, measured)
	summary.Warnings = slices.Concat(summary.Warnings, designWarnings(ctx, t, found.Weights, measured))
	report, err := conclude(ctx, t, summary, work)
	certificate := model.Certificate{Performance: measured, LowerBound: min(found.LowerBound, measured.Delta)}
	return &Design{report, found.Weights, certificate, min(found.CostLowerBound, measured.Cost), found.Price}, err
}

// conclude is the one gate that every result passes, in every norm. It returns the
// report, and the error that goes with its status.
func conclude(ctx context.Context, t designer.Task, found designer.Summary, work designer.Work) (Report, error) {
	report := Report{
		Backend: t.Backend.Info().Name, Gap: found.Gap, Iterations: work.Iterations, Phases: work.Phases,
		Limiting: found.Limiting, BestFound: t.Norms.Norm == model.NormWeighted,
	}
	report.Warnings, report.warningLog = hint.Record(found.Warnings)
	switch {
	case found.Stopped:
		report.Status = Stopped
		return report, fmt.Errorf("stopped early with a gap of %.3g: %w", found.Gap, ctx.Err())
	case !(found.Gap <= t.Tol): // a NaN fails too
		report.Status = Uncertified
		return report, fmt.Errorf("%w: backend %s left a gap of %.3g, and the tolerance allows %.3g", ErrUncertified, report.Backend, found.Gap, t.Tol)
	case found.Missed != "":
		report.Status = Uncertified
		return report, fmt.Errorf("%w: the goal was neither met nor proved out of reach: %s", ErrUncertified, found.Missed)
	case found.UncertifiedPrice > 0:
		report.Status = Uncertified
		return report, fmt.Errorf("%w: backend %s fell short at the price %.2g", ErrUncertified, report.Backend, found.UncertifiedPrice)
	}
	report.Status = Optimal
	return report, nil
}
