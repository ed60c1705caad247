package envelope

import (
	"context"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/stopwatch"
)

// refineRange refines the parts from lo to hi, but one, and keeps the chords of
// those that stay above the lower bound.
func (r *refiner) refineRange(ctx context.Context, worker int, s *sandwich, lo, hi, except int) error {
	heights, span, known := r.parts.Heights(), r.parts.Span(), make(polyline, 0, 16)
	watch := stopwatch.Start(ctx)
	defer watch.Stop()
	defer watch.Lap(stopwatch.Certify)
	for part := lo; part < hi; part++ {
		end := 0.0 // by P = I
		if span.Ends != nil {
			end = span.Ends[part]
		}
		if heights[part] <= s.skipHeight && end == 0 || part == except {
			continue
		}
		known = append(known[:0], Point{span.From, heights[part]}, Point{1, end})
		err := r.refinePart(ctx, worker, s, part, &known, &watch)
		if designer.Failure(ctx, err) != nil {
			return err
		}
		if _, above := excess(known, s.checks, r.Noise, 0); above {
			for i := 1; i < len(known); i++ {
				l := chord(known[i-1], known[i])
				l.part = part
				s.leftover, _ = s.leftover.with(l, 0)
			}
		}
	}
	return nil
}

// refinePart solves a part until its known points pass the checks, as nearly as
// the backend's accuracy lets them.
func (r *refiner) refinePart(ctx context.Context, worker int, s *sandwich, part int, known *polyline, watch *stopwatch.Watch) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	prober, err := r.parts.Prober(ctx, worker)
	if err != nil {
		return err
	}
	margin := r.Noise
	for loaded := false; ; loaded = true {
		epsilon, above := excess(*known, s.checks, margin, r.slack)
		if !above {
			return nil
		}
		watch.Lap(stopwatch.Certify) // the bounds that spare a solve are certificates
		if !loaded || r.Cold {
			if err := prober.Load(part); err != nil {
				return err
			}
		}
		watch.Lap(stopwatch.Build)
		reached, tangent, err := prober.Probe(ctx, epsilon)
		watch.Lap(stopwatch.Solve)
		*known = known.lowered(reached)
		tangent.part = part
		if lower, rose := s.lower.with(tangent, leastRise(r.Tolerances)); rose {
			r.setLower(s, lower)
		}
		if err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		margin = max(margin, retryGrowth*(known.at(epsilon)-s.lower.at(epsilon)))
	}
}

// excess finds the leftmost segment of known that is more than margin, and the
// tapered slack, above a check. It returns the ε at which it is furthest above.
func excess(known polyline, checks []Point, margin, slack float64) (epsilon float64, found bool) {
	right := 1
	for _, check := range checks {
		if known[right].Epsilon < check.Epsilon && found {
			break
		}
		for known[right].Epsilon < check.Epsilon {
			right++
		}
		over := Between(known[right-1], known[right], check.Epsilon) - check.Delta - slack*designer.Taper(check.Epsilon)
		if over > margin {
			epsilon, margin, found = check.Epsilon, over, true
		}
	}
	return epsilon, found
}
