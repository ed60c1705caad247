package design

import "math"

// The shares of the progress that the stages take.
const (
	startShare   = 0.05
	commonShare  = 0.03
	descentShare = 0.88
	finalShare   = 0.04
)

// progress is the present part of the work, and its place in the whole.
type progress struct {
	name         string
	from, length float64
	done         float64 // as last reported
}

func (s *search) begin(name string, share float64) {
	s.progress = progress{name, s.from + s.length, share, s.done}
	s.report(0)
}

// report takes the share of the present part that is done.
func (s *search) report(done float64) {
	if s.Progress == nil {
		return
	}
	s.done = max(s.done, min(1, s.from+done*s.length))
	p := Progress{Stage: s.name, Done: s.done, Error: math.Inf(1), Rounds: math.Inf(1)}
	if best := s.choice(s.archive); s.start != nil && best != nil {
		p.Error, p.Rounds = s.aim.WholeError(best.SteadyStateError), math.Ceil(best.rounds())
		p.Exact = best.fits && p.Error <= exactTol*s.aim.Unit
		if p.Exact && best.survival == nil {
			p.Error = math.NaN()
		}
	}
	s.Progress(p)
}
