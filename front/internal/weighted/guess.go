package weighted

import (
	"context"
	"errors"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
)

// guessGains gives the gains of plain averaging: the steps that a random walk takes to an
// anchor. They have the shape of an exact design's gains. It gives nil if they diverge, or
// if no guess is wanted.
func (d *Designer) guessGains(ctx context.Context) ([]float64, error) {
	network, sensors := d.Problem.Network, d.Problem.Sensors()
	if d.Cold || d.Charges != nil || sensors < leastForGuess {
		return nil, nil
	}
	walk := sparse.NewBuilder(sensors, len(d.hops.listeners.To))
	for i := range sensors {
		for _, node := range designer.HeardSensors(network, i) {
			if j := node - int32(network.Anchors()); d.hops.reached[j] {
				walk.Add(j, 1/float64(len(network.Hears(i))))
			}
		}
		walk.EndRow()
	}
	ones := slices.Repeat([]float64{1}, sensors)
	gains := slices.Clone(ones)
	err := fixedpoint.Limit(ctx, walk.Matrix(), fixedpoint.System{B: ones, X: gains, Slack: loosestSlack})
	if err != nil && !errors.Is(err, fixedpoint.ErrDiverges) {
		return nil, err
	}
	if err != nil || !(slices.Min(gains) > 0) {
		return nil, nil
	}
	return gains, nil
}

// guess sets the price, and z to that of exact weights with the given gains, or of the fastest
// where that is less.
func (p *policy) guess(gains []float64, price float64) {
	p.price = price
	for i, gain := range gains {
		p.z[i] = p.zero.bounds.ErrorBounds[i] + price*p.zero.bounds.Gains[i]
		if p.hops.reached[i] {
			p.z[i] = min(p.z[i], price*gain)
		}
	}
	copy(p.propagated, p.z)
}

// optimumFromGuess solves at a price from a guess of the gains. It gives nil if the guess
// leads to weights that diverge, or to no certified optimum.
func (s *search) optimumFromGuess(ctx context.Context, gains []float64, price float64) (*candidate, error) {
	p := s.newPolicy(s.zero, price)
	p.guess(gains, price)
	if err := p.settle(ctx); errors.Is(err, fixedpoint.ErrDiverges) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	c, err := s.converge(ctx, p, s.zero)
	if err != nil || c.weights == s.zero.weights || c.gap > s.Tol && !s.stopped {
		return nil, err
	}
	return c, nil
}

// settle turns a guess of z into weights and their own z, as policy iteration needs.
// Where the guess is too low, sensors may choose only each other. Their z is doubled
// so that they look elsewhere, and the rows that still diverge are given up.
func (p *policy) settle(ctx context.Context) error {
	p.slack = loosestSlack * p.price
	var trapped []int32
	for range doublings + 1 {
		for _, j := range trapped {
			p.z[j] *= 2
			p.propagate(int(j))
		}
		if _, err := p.sweep(ctx, func(float64) {}); err != nil {
			return err
		}
		clear(p.stale)
		if trapped = closedClasses(p.magnitudes(leastLeak)); len(trapped) == 0 {
			break
		}
	}
	// The fastest rows converge together, but may close a class with the others.
	for ; len(trapped) > 0; trapped = closedClasses(p.magnitudes(leastLeak)) {
		if !p.giveUpAll(trapped) {
			break
		}
	}
	for i := range p.stale {
		p.stale[i] = true
	}
	guess := slices.Clone(p.z)
	if err := p.evaluate(ctx); !errors.Is(err, fixedpoint.ErrDiverges) {
		return err
	}
	// With no closed class left, only rows that sum to more than 1 can be the cause.
	p.z = guess
	for i := range p.z {
		if p.weights.RowNorm(i) > 1+leastLeak {
			p.giveUp(i)
		}
	}
	return p.evaluate(ctx)
}

// giveUpAll reports whether that changed any of the sensors.
func (p *policy) giveUpAll(sensors []int32) (changed bool) {
	for _, i := range sensors {
		changed = changed || !slices.Equal(p.weights.LinkWeights(int(i)), p.zero.weights.LinkWeights(int(i)))
		p.giveUp(int(i))
	}
	return changed
}

// giveUp gives sensor i its row of the fastest weights.
func (p *policy) giveUp(i int) {
	designer.CopyRow(p.weights, p.zero.weights, i)
	p.residuals[i] = p.zero.bounds.Residuals[i]
	p.z[i] = p.zero.bounds.ErrorBounds[i] + p.price*p.zero.bounds.Gains[i]
	clear(designer.RowOfP(p.seen, i))
}

// closedClasses lists the rows of the strongly connected components that no weight leaves.
func closedClasses(a *sparse.Matrix) (rows []int32) {
	inside := make([]float64, a.Size())
	for nodes := range a.Components() {
		for _, i := range nodes {
			inside[i] = 1
		}
		if !slices.ContainsFunc(nodes, func(i int32) bool { return a.RowTimes(int(i), inside) < 1-leastLeak }) {
			rows = append(rows, nodes...)
		}
		for _, i := range nodes {
			inside[i] = 0
		}
	}
	return rows
}
