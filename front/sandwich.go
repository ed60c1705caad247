package front

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/stopwatch"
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
	// checks is the focus on lower. A part no higher than harmless passes them all.
	checks   []point
	harmless float64
}

// upper bounds the front from above, at the focus.
func (s *sandwich) upper() envelope { return s.lower.union(s.leftover, 0) }

// gap is the widest that the bounds stand apart at the focus.
func (s *sandwich) gap() (widest float64) {
	for _, p := range s.checks {
		widest = max(widest, s.leftover.at(p.epsilon)-p.delta)
	}
	return widest
}

// squeezer closes a sandwich at a focus.
type squeezer struct {
	*run
	focus focus
}

// squeeze closes the sandwich. Chords are tight only where the focus was when
// their part was settled, so if it has since moved, a second pass may be needed.
func (r *run) squeeze(ctx context.Context, stage string, lower envelope, f focus) (*sandwich, error) {
	const mostPasses = 4
	for pass := 1; ; pass++ {
		s, err := squeezer{r, f}.pass(ctx, stage, lower)
		if err != nil {
			return nil, err
		}
		if s.gap() <= r.slack+r.tol/4 || slices.Equal(s.lower.lines, lower.lines) || pass == mostPasses || ctx.Err() != nil {
			r.gap = max(r.gap, s.gap())
			r.stopped = r.stopped || ctx.Err() != nil && s.gap() > r.noise+r.slack
			return s, nil
		}
		lower = s.lower
	}
}

// pass works through the parts in rounds of growing size. The chunks of a round
// start from the same bounds and are merged in order, so the result does not
// depend on the threads.
func (z squeezer) pass(ctx context.Context, stage string, lower envelope) (*sandwich, error) {
	heights := z.parts.heights()
	s := &sandwich{leftover: zeroEnvelope()}
	z.setLower(s, lower)
	z.begin(stage, len(heights))
	// The tallest part goes first: it holds the front at ε = 0.
	tallest := slices.Index(heights, slices.Max(heights))
	if err := z.settleRange(ctx, 0, s, tallest, tallest+1, noPart); err != nil {
		return nil, err
	}
	for done := 0; done < len(heights); {
		size := min(max(done/2, 32), 1<<17, len(heights)-done)
		if err := z.round(ctx, s, done, size, tallest); err != nil {
			return nil, err
		}
		done += size
	}
	return s, nil
}

func (z squeezer) round(ctx context.Context, s *sandwich, first, size, except int) error {
	chunk := min(max(size/16, 16), 1024)
	results := make([]sandwich, parallel.Chunks(size, chunk))
	err := parallel.Try(z.Threads, size, chunk, func(worker, lo, hi int) error {
		defer z.advance(hi - lo)
		local := *s
		local.leftover = zeroEnvelope()
		err := z.settleRange(ctx, worker, &local, first+lo, first+hi, except)
		results[lo/chunk] = local
		return err
	})
	if err != nil {
		return err
	}
	lower := s.lower
	for _, result := range results {
		lower, s.leftover = lower.union(result.lower, z.noise/8), s.leftover.union(result.leftover, 0)
	}
	z.setLower(s, lower)
	return nil
}

func (z squeezer) setLower(s *sandwich, lower envelope) {
	s.lower, s.checks, s.harmless = lower, z.focus(lower), math.Inf(1)
	for _, p := range s.checks {
		s.harmless = min(s.harmless, (p.delta+z.noise)/(1-p.epsilon))
	}
}

func (z squeezer) settleRange(ctx context.Context, worker int, s *sandwich, lo, hi, except int) error {
	heights, known := z.parts.heights(), make(polyline, 0, 16)
	watch := stopwatch.Start(ctx)
	defer watch.Stop()
	defer watch.Lap(stopwatch.Certify)
	for part := lo; part < hi; part++ {
		if heights[part] <= s.harmless || part == except {
			continue
		}
		// P = I gives δ(1) = 0.
		known = append(known[:0], point{0, heights[part]}, point{1, 0})
		if err := failure(ctx, z.settle(ctx, worker, s, part, &known, &watch)); err != nil {
			return err
		}
		if _, above := excess(known, s.checks, z.noise, 0); above {
			for i := 1; i < len(known); i++ {
				l := chord(known[i-1], known[i])
				l.part = part
				s.leftover, _ = s.leftover.with(l, 0)
			}
		}
	}
	return nil
}

// settle solves a part until its known points pass the checks, as nearly as the
// backend's accuracy lets them.
func (z squeezer) settle(ctx context.Context, worker int, s *sandwich, part int, known *polyline, watch *stopwatch.Watch) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	p, err := z.parts.prober(ctx, worker)
	if err != nil {
		return err
	}
	for margin, loaded := z.noise, false; ; loaded = true {
		epsilon, above := excess(*known, s.checks, margin, z.slack)
		if !above {
			return nil
		}
		watch.Lap(stopwatch.Certify) // the bounds that spare a solve are certificates
		if !loaded || z.Cold {
			if err := p.load(part); err != nil {
				return err
			}
		}
		watch.Lap(stopwatch.Build)
		reached, bound, err := p.probe(ctx, epsilon)
		watch.Lap(stopwatch.Solve)
		bound.part, *known = part, known.lowered(reached)
		if lower, rose := s.lower.with(bound, z.noise/8); rose {
			z.setLower(s, lower)
		}
		if err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		// Solving again cannot close what this solve has left open.
		margin = max(margin, 1.5*(known.at(epsilon)-s.lower.at(epsilon)))
	}
}

// excess finds the leftmost segment of known that is more than margin, and the
// tapered slack, above a check. It returns the ε at which it is furthest above.
func excess(known polyline, checks []point, margin, slack float64) (epsilon float64, found bool) {
	right := 1
	for _, check := range checks {
		if known[right].epsilon < check.epsilon && found {
			break
		}
		for known[right].epsilon < check.epsilon {
			right++
		}
		if over := between(known[right-1], known[right], check.epsilon) - check.delta - slack*taper(check.epsilon); over > margin {
			epsilon, margin, found = check.epsilon, over, true
		}
	}
	return epsilon, found
}
