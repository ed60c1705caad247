package weighted

import "math"

// incumbent keeps the best candidate so far for a goal.
type incumbent struct {
	meets  func(*candidate) bool
	better func(a, b *candidate) bool // of two that meet the goal
	best   *candidate
}

// offer reports whether c meets the goal. While none has, the cheapest is best.
func (in *incumbent) offer(c *candidate) bool {
	meets := in.meets(c)
	var replace bool
	if in.meets(in.best) {
		replace = meets && in.better(c, in.best)
	} else {
		replace = meets || c.reachedCost < in.best.reachedCost*(1-sameShare)
	}
	if replace {
		in.best = c
	}
	return meets
}

// fastestWithin starts the incumbent for the least gain with at most a cost.
func (d *Designer) fastestWithin(cost float64, first *candidate) *incumbent {
	meets := func(c *candidate) bool { return c.reachedCost <= cost+d.Noise }
	return &incumbent{meets: meets, better: faster, best: first}
}

func faster(a, b *candidate) bool { return a.Gain < b.Gain*(1-sameShare) }

// cheaper goes by the worst sensor, then by all, then by speed.
func (d *Designer) cheaper(a, b *candidate) bool {
	for _, lead := range []float64{b.reachedCost - a.reachedCost, b.meanError - a.meanError} {
		if math.Abs(lead) > costNoise(d.Tolerances) {
			return lead > 0
		}
	}
	return faster(a, b)
}
