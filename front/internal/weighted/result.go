package weighted

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/internal/naming"
)

// design gives a candidate the lower bounds that the search has proved.
func (s *search) design(c *candidate) *task.Design {
	d := &task.Design{Weights: c.weights, Price: c.price}
	d.Performance = c.Performance
	for _, f := range s.floors {
		d.CostLowerBound = min(max(d.CostLowerBound, f.z-f.price*c.Gain), c.Cost)
	}
	d.LowerBound = min(d.CostLowerBound/c.Gain, c.Delta) // since cost ≤ δ·gain
	gap := max(c.gap, 0)
	if s.stopped {
		gap = max(gap, c.Cost-d.CostLowerBound)
	}
	d.Summary = s.summary(c, gap)
	return d
}

func (s *search) summary(c *candidate, gap float64) task.Summary {
	return task.Summary{Outcome: task.Outcome{Gap: gap, Stopped: s.stopped}, Limiting: s.limiting(c), Warnings: s.warnings()}
}

// limiting lists the sensors with the largest error or, if there is none, gain.
func (d *Designer) limiting(c *candidate) []int {
	if c.Cost > d.Tol {
		return task.Above(c.bounds.ErrorBounds, c.Cost*(1-d.RelTol))
	}
	return task.Above(c.bounds.Gains, max(c.Gain*(1-d.RelTol), 1))
}

// missed ends a search whose best candidate misses the goal. It names the isolated
// sensors, then those whose own residual keeps an error above limit. A search that
// fell short proves nothing, and gives the best found instead.
func (s *search) missed(best *candidate, limit float64) (*task.Design, error) {
	if s.stopped || best.gap > s.Tol {
		return s.design(best), nil
	}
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
	return nil, &task.Unreachable{BestCost: best.Cost, BestEpsilon: best.Epsilon, Sensors: task.Above(blame, least), Warnings: s.warnings()}
}

func (s *search) warnings() (warnings []string) {
	if len(s.isolated) > 0 {
		names := naming.List(len(s.isolated), func(i int) string { return s.Problem.SensorName(s.isolated[i]) })
		warnings = append(warnings, fmt.Sprintf("no anchor can reach %s: the cost includes their whole target, "+
			"but the other sensors' weights are as good as without them", names))
	}
	if s.uncertifiedPrice > notablePrice(s.Tolerances) {
		warnings = append(warnings, fmt.Sprintf("backend %s cannot certify the price %.2g, so designs with a gain of the order of %.0g were not tried",
			s.Backend.Info().Name, s.uncertifiedPrice, s.Unit/s.uncertifiedPrice))
	}
	return warnings
}
