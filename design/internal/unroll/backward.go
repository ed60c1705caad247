package unroll

import "github.com/hdc/hdc/internal/linalg/vec"

// Backward sets gradient to that of ½Σₜ seeds[t]·‖Xₜ‖², for the last call of Forward.
func (p *Pass) Backward(seeds []float32, gradient []float64) {
	p.gradient = vec.Zeros(p.gradient, len(gradient))
	if p.pattern.hasFaults() {
		p.scatterBack(seeds, gradient)
	} else {
		p.gatherBack(seeds, gradient)
	}
}

// restoredRound is roundAt for falling t. It runs a segment again when t enters it.
func (p *Pass) restoredRound(t int) round {
	if (t+1)%p.segment == 0 && t+1 < p.rounds {
		earlier, history := t/p.segment, p.pattern.depth*p.pattern.sensors
		copy(p.states, p.checkpoints[earlier*history:][:history])
		p.runSegment(earlier * p.segment)
	}
	return p.roundAt(t)
}

// gatherBack runs the transposed pattern. That is the faster way, but needs all rounds to be alike.
func (p *Pass) gatherBack(seeds []float32, gradient []float64) {
	m, depth := p.pattern.sensors, p.pattern.depth
	mirror, order := p.pattern.mirror()
	p.mirrored = vec.Resize(p.mirrored, len(order))
	for k, from := range order {
		p.mirrored[k] = p.weights[from]
	}
	p.adjoints = vec.Zeros(p.adjoints, (depth+1)*m)
	for step := range p.rounds + depth {
		r := mirror.round(step, p.mirrored, p.adjoints, step%(depth+1)*m)
		if r.at == 0 {
			r.ahead += len(p.adjoints) // the round before is at the other end of the ring
		}
		if t := p.rounds - step; t > 0 {
			gather(&r, p.states[p.restoredRound(t-1).at:][:m], seeds[t], p.gradient)
			continue
		}
		// The first states add to the gradient, but no weight has made them.
		gather(&r, p.states[(depth-1+p.rounds-step)*m:][:m], 0, p.gradient)
		clear(p.adjoints[r.at:][:m])
	}
	for k, from := range order {
		gradient[from] = p.gradient[k].sum()
	}
}

// scatterBack passes each adjoint back along the entries of its own round.
func (p *Pass) scatterBack(seeds []float32, gradient []float64) {
	m, history := p.pattern.sensors, p.pattern.depth*p.pattern.sensors
	p.adjoints = vec.Zeros(p.adjoints, history+max(slidingRounds, 2*p.pattern.depth)*m)
	top := len(p.adjoints) - m
	at := top
	for t := p.rounds - 1; t >= 0; t-- {
		if at < history {
			// The window has reached the bottom: move what is pending back to the top.
			copy(p.adjoints[top+m-history:], p.adjoints[:history])
			clear(p.adjoints[:top+m-history])
			at = top
		}
		r := p.restoredRound(t)
		backward(&r, p.adjoints, at, seeds[t+1], p.gradient)
		at -= m
	}
	for k := range gradient {
		gradient[k] = p.gradient[k].sum()
	}
}
