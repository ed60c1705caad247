package weighted

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/naming"
)

// design gives a candidate the lower bounds that the search has proved.
func (s *search) design(c *candidate) *designer.Design {
	d := &designer.Design{Weights: c.weights, Price: c.optimalPrice()}
	d.Performance = c.Performance
	d.CostLowerBound = min(s.costLowerBound(c.Gain), c.Cost)
	d.LowerBound = min(d.CostLowerBound/c.Gain, c.Delta) // since cost ≤ δ·gain
	gap := max(c.gap, 0)
	if s.stopped {
		gap = max(gap, c.Cost-d.CostLowerBound)
	}
	d.Summary = s.summary(c, gap)
	return d
}

func (s *search) summary(c *candidate, gap float64) designer.Summary {
	summary := designer.Summary{Outcome: designer.Outcome{Gap: gap, Stopped: s.stopped}, Limiting: s.limiting(c), Warnings: s.warnings()}
	if s.uncertifiedPrice > notablePrice(s.Tolerances) && c.Cost > s.Tol {
		summary.UncertifiedPrice = s.uncertifiedPrice
	}
	return summary
}

// limiting lists the sensors with the largest error or, if there is none, gain.
func (d *Designer) limiting(c *candidate) []int {
	if c.Cost > d.Tol {
		return designer.Above(c.bounds.ErrorBounds, c.Cost*(1-d.RelTol))
	}
	return designer.Above(c.bounds.Gains, max(c.Gain*(1-d.RelTol), 1))
}

// missed ends a search whose best candidate misses s.goal. That alone proves nothing,
// so without a proof it gives the best found.
func (s *search) missed(ctx context.Context, best *candidate, limit float64) (*designer.Design, error) {
	if s.stopped {
		return s.design(best), nil
	}
	proof, err := s.disprove(ctx, *s.goal)
	if err != nil {
		return nil, err
	}
	if proof == "" {
		s.stopped = ctx.Err() != nil
		return s.unmet(best), nil
	}
	return nil, &designer.Unreachable{BestCost: best.Cost, BestEpsilon: best.Epsilon, Sensors: s.blame(best, limit), Warnings: s.warnings(), Proof: proof}
}

// unmet is the design of a candidate that misses the goal, with what ended the search.
func (s *search) unmet(best *candidate) *designer.Design {
	d := s.design(best)
	d.Missed = fmt.Sprintf("the best found costs %.6g at a gain of %.3g, and the search ended at the price %.2g, where rounding takes over",
		best.Cost, best.Gain, s.lowestPrice)
	if s.uncertifiedPrice > 0 {
		d.Missed += fmt.Sprintf("; backend %s could not certify the price %.2g", s.Backend.Info().Name, s.uncertifiedPrice)
	}
	return d
}

// blame names the isolated sensors, then those whose own residual keeps an error above limit.
func (s *search) blame(best *candidate, limit float64) []int {
	blame := slices.Clone(best.bounds.Residuals)
	for i, e := range best.bounds.ErrorBounds {
		if e <= limit {
			blame[i] = 0
		} else if !s.hops.reached[i] {
			blame[i] += s.Unit
		}
	}
	least := limit / best.Gain
	if slices.Max(blame) <= least {
		blame, least = best.bounds.ErrorBounds, limit
	}
	return designer.Above(blame, least)
}

func (s *search) warnings() (warnings []hint.Message) {
	if len(s.isolated) > 0 {
		names := naming.List(len(s.isolated), func(i int) string { return s.Problem.SensorName(s.isolated[i]) })
		warnings = append(warnings, hint.Sprintf("no anchor can reach %s: the cost includes their whole target, "+
			"but the other sensors' weights are as good as without them", names))
	}
	if s.uncertifiedPrice > notablePrice(s.Tolerances) {
		warnings = append(warnings, hint.Sprintf("backend %s cannot certify the price %.2g, so it may have missed slower designs that cost less; "+
			"another backend may find them", s.Backend.Info().Name, s.uncertifiedPrice))
	}
	return warnings
}
