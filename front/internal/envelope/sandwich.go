package envelope

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/parallel"
)

// sandwich holds the front between two bounds. Every solve gives a dual line
// below its part's curve, and so below the front. Chords between a part's known
// points lie above its curve. A part is solved only where its chords rise above
// the lines of all parts so far, which for most parts is nowhere, or once.
type sandwich struct {
	lower envelope
	// leftover holds the chords of the parts that did not come down to lower,
	// for want of accuracy or of time.
	leftover envelope
	// checks is the focus on lower.
	checks []Point
	// skipHeight is the δ(0) up to which a part's first chord, to (1, 0), passes
	// all checks, so that it needs no solve.
	skipHeight float64
}

// upper bounds the front from above, at the focus.
func (s *sandwich) upper() envelope { return s.lower.union(s.leftover, 0) }

// gap is the widest that the bounds stand apart at the focus.
func (s *sandwich) gap() (widest float64) {
	for _, p := range s.checks {
		widest = max(widest, s.leftover.at(p.Epsilon)-p.Delta)
	}
	return widest
}

// refiner closes a sandwich at a focus.
type refiner struct {
	designer.Task
	parts Parts
	slack float64
	focus focus
}

// refine closes a sandwich, starting from a lower bound. Chords are tight only where
// the focus was when their part was solved, so if it has since moved, another pass
// may be needed.
func (d *Designer) refine(ctx context.Context, stage string, lower envelope, f focus) (*sandwich, designer.Outcome, error) {
	r := &refiner{d.Task, d.parts, d.parts.Slack(), f}
	return r.refine(ctx, stage, lower)
}

func (r *refiner) refine(ctx context.Context, stage string, lower envelope) (*sandwich, designer.Outcome, error) {
	for pass := 1; ; pass++ {
		s, err := r.pass(ctx, stage, lower)
		if err != nil {
			return nil, designer.Outcome{}, err
		}
		gap := s.gap()
		closed := gap <= r.slack+closedGap(r.Tolerances)
		stalled := slices.Equal(s.lower.lines, lower.lines)
		if closed || stalled || pass == mostPasses || ctx.Err() != nil {
			return s, designer.Outcome{Gap: gap, Stopped: ctx.Err() != nil && gap > r.Noise+r.slack}, nil
		}
		lower = s.lower
	}
}

// Rounds grow, so that the first parts tighten the bound that spares the later
// ones a solve. Their sizes never depend on the threads.
const (
	leastRound, mostRound = 32, 1 << 17
	leastChunk, mostChunk = 16, 1024
	chunksPerRound        = 16
)

// pass works through the parts in rounds of growing size.
func (r *refiner) pass(ctx context.Context, name string, lower envelope) (*sandwich, error) {
	heights := r.parts.Heights()
	s := &sandwich{leftover: zeroEnvelope(r.parts.Span())}
	r.setLower(s, lower)
	stage := r.Begin(name, len(heights))
	// The tallest part goes first: it holds the front at ε = 0.
	tallest := slices.Index(heights, slices.Max(heights))
	if err := r.refineRange(ctx, 0, s, tallest, tallest+1, noPart); err != nil {
		return nil, err
	}
	for done := 0; done < len(heights); {
		size := min(max(done/2, leastRound), mostRound, len(heights)-done)
		if err := r.round(ctx, stage, s, done, size, tallest); err != nil {
			return nil, err
		}
		done += size
	}
	return s, nil
}

// round refines size parts in parallel. Its chunks start from the same bounds and
// are merged in order, so the result does not depend on the threads.
func (r *refiner) round(ctx context.Context, stage *designer.Stage, s *sandwich, first, size, except int) error {
	chunk := min(max(size/chunksPerRound, leastChunk), mostChunk)
	results := make([]sandwich, parallel.Chunks(size, chunk))
	err := parallel.Try(r.Threads, size, chunk, func(worker, lo, hi int) error {
		defer stage.Advance(hi - lo)
		local := *s
		local.leftover = zeroEnvelope(r.parts.Span())
		err := r.refineRange(ctx, worker, &local, first+lo, first+hi, except)
		results[lo/chunk] = local
		return err
	})
	if err != nil {
		return err
	}
	lower := s.lower
	for _, result := range results {
		lower = lower.union(result.lower, leastRise(r.Tolerances))
		s.leftover = s.leftover.union(result.leftover, 0)
	}
	r.setLower(s, lower)
	return nil
}

func (r *refiner) setLower(s *sandwich, lower envelope) {
	s.lower = lower
	s.checks = r.focus(lower)
	s.skipHeight = math.Inf(1)
	for _, p := range s.checks {
		s.skipHeight = min(s.skipHeight, (p.Delta+r.Noise)*(1-lower.starts[0])/(1-p.Epsilon))
	}
}
