package weighted

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// descendToLeast is descend from P = 0, for a goal that needs only the end of the descent.
// Where the target looks exact or nearly so, it skips the first prices.
func (s *search) descendToLeast(ctx context.Context, see func(*candidate) bool) error {
	from, err := s.shortcut(ctx)
	if designer.Failure(ctx, err) != nil {
		return err
	}
	if from == nil {
		from = s.zero
	} else if !see(from) {
		return nil
	}
	_, err = s.descend(ctx, from, priceRatio, see)
	return err
}

// shortcut gives the optimum at a low price of the descent, or nil. Estimates only choose
// the price and the start: the optimum is certified like any other.
func (s *search) shortcut(ctx context.Context) (*candidate, error) {
	gains, err := s.guessGains(ctx)
	if gains == nil {
		return nil, err
	}
	s.progress.begin("lowering the price", 2)
	p := s.newPolicy(s.zero, s.zero.price)
	price, err := s.startingPrice(ctx, p, gains)
	if err != nil || price == 0 {
		return nil, err
	}
	c, err := s.optimumFromGuess(ctx, gains, price)
	if c == nil {
		return nil, err
	}
	s.lowestPrice = price
	return s.climb(ctx, p, c)
}

// firstOptimum solves at a price with no optimum to start from. Where the price leaves
// little error, a guess of z saves most sweeps.
func (s *search) firstOptimum(ctx context.Context, price float64) (*candidate, error) {
	c, err := s.optimumIfNearlyExact(ctx, price)
	if c != nil || designer.Failure(ctx, err) != nil {
		return c, err
	}
	return s.optimum(ctx, s.zero, price)
}

// optimumIfNearlyExact solves from a guess if that suits, and otherwise gives nil.
func (s *search) optimumIfNearlyExact(ctx context.Context, price float64) (*candidate, error) {
	gains, err := s.guessGains(ctx)
	if gains == nil {
		return nil, err
	}
	cost, err := s.newPolicy(s.zero, price).estimateCost(ctx, gains, price)
	if err != nil || !s.guessSuits(gains, price, cost) {
		return nil, err
	}
	return s.optimumFromGuess(ctx, gains, price)
}

// startingPrice follows a descent on estimated costs. It gives the last price if no error
// is left there, or else the last at which the guess suits, or 0.
func (s *search) startingPrice(ctx context.Context, scratch *policy, gains []float64) (float64, error) {
	price, cost, suited := s.zero.price, s.zero.reachedCost, 0.0
	for falling := true; !s.atBottom(price, cost, falling); {
		price /= priceRatio
		estimate, err := scratch.estimateCost(ctx, gains, price)
		if err != nil {
			return 0, err
		}
		if s.guessSuits(gains, price, estimate) {
			suited = price
		}
		falling = estimate/estimateBias < fallingShare*cost
		cost = estimate / estimateBias
	}
	if cost <= s.Tol {
		return price, nil
	}
	return suited, nil
}

// guessSuits reports whether z = e + λv is expected to be mostly λv, and below the z of P = 0.
func (d *Designer) guessSuits(gains []float64, price, estimate float64) bool {
	charge := price * slices.Max(gains)
	return estimate/estimateBias <= charge && charge <= d.Unit
}

// climb raises the price for as long as no error is left, since a descent would have
// ended at the highest such price, with less gain.
func (s *search) climb(ctx context.Context, scratch *policy, c *candidate) (*candidate, error) {
	noise := costNoise(s.Tolerances)
	for !s.stopped && c.reachedCost <= noise && c.price*priceRatio < s.zero.price*(1-sameShare) {
		price := c.price * priceRatio
		cost, err := scratch.estimateCost(ctx, c.bounds.Gains, price)
		if err != nil || cost > estimateMargin*noise {
			return c, err
		}
		s.progress.begin("narrowing the price", 2)
		p := s.newPolicy(c, price)
		if cost, err = p.costAfterSweep(ctx); err != nil || cost > sweepMargin*noise {
			return c, err
		}
		higher, err := s.converge(ctx, p, c)
		if err != nil || s.stopped || higher.reachedCost > noise || higher.gap > s.Tol {
			return c, err
		}
		c = higher
	}
	return c, nil
}

// costAfterSweep makes one step of policy iteration, and gives its cost roughly. From the
// optimum of a nearby price, later steps change that little. It is +Inf if the weights diverge.
func (p *policy) costAfterSweep(ctx context.Context) (float64, error) {
	if _, err := p.sweep(ctx, func(float64) {}); err != nil {
		return 0, err
	}
	residuals := slices.Clone(p.residuals)
	for i, reached := range p.hops.reached {
		if !reached {
			residuals[i] = 0
		}
	}
	e := fixedpoint.System{B: residuals, X: make([]float64, len(residuals)), Slack: slackShare * vec.Norm1(residuals) / float64(len(residuals))}
	p.slack = math.Inf(1) // z has not been evaluated
	err := fixedpoint.Limit(ctx, p.magnitudes(0), e)
	if errors.Is(err, fixedpoint.ErrDiverges) {
		return math.Inf(1), nil
	}
	return slices.Max(e.X), err
}

// estimateCost is the cost at a price, roughly, if the optimum has the given gains and
// little error: the mean residual of a sample of the sensors, times the largest gain.
// It leaves p of no use but for more estimates.
func (p *policy) estimateCost(ctx context.Context, gains []float64, price float64) (float64, error) {
	p.guess(gains, price)
	if err := p.improveAll(ctx, p.hops.sample); err != nil {
		return 0, err
	}
	var sum float64
	for _, i := range p.hops.sample {
		sum += p.residuals[i]
	}
	return sum / float64(max(len(p.hops.sample), 1)) * slices.Max(gains), nil
}
