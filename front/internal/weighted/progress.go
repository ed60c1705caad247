package weighted

import (
	"math"

	"github.com/hdc/hdc/front/internal/designer"
)

// sweepShare is the share of a price's remaining work that one sweep is taken to do.
const sweepShare = 0.3

// progress estimates how far a search has come. Neither the prices nor the sweeps
// are known in advance, so each step takes a share of what is left: the estimate
// never falls.
type progress struct {
	report    func(designer.SearchProgress) // may be nil
	stage     string
	done      float64    // when the present step began
	stepEnd   float64    // what done will be when it ends
	incumbent *incumbent // of the goal, if it has one yet
	cheapest  *candidate // shown until then
}

// begin ends the present step, and starts the first of about so many more.
func (p *progress) begin(stage string, stepsLeft float64) {
	p.stage, p.done = stage, p.stepEnd
	p.stepEnd += (1 - p.done) / max(stepsLeft, 1)
	p.swept(0)
}

// swept reports the sweeps made in the present step, the last of them in part.
func (p *progress) swept(sweeps float64) {
	if p.report == nil {
		return
	}
	best := p.cheapest
	if p.incumbent != nil {
		best = p.incumbent.best
	}
	share := 1 - math.Pow(1-sweepShare, sweeps)
	done := min(p.done+share*(p.stepEnd-p.done), p.stepEnd)
	p.report(designer.SearchProgress{Stage: p.stage, Done: done, Cost: best.Cost, Gain: best.Gain})
}

// see keeps c if it is the cheapest so far.
func (p *progress) see(c *candidate) {
	if c.reachedCost < p.cheapest.reachedCost {
		p.cheapest = c
	}
}
