package design

import "math"

// The shares of the progress that the stages take.
const (
	startShare   = 0.05
	commonShare  = 0.03
	descentShare = 0.88
	finalShare   = 0.04
)

// stage is a part of the work, and its place in the whole.
type stage struct {
	name         string
	from, length float64
}

func (s *search) begin(name string, share float64) {
	s.stage = stage{name, s.from + s.length, share}
	s.report(0)
}

// report takes the share of the present stage that is done.
func (s *search) report(done float64) {
	if s.Progress == nil {
		return
	}
	p := Progress{Stage: s.name, Done: min(1, s.from+done*s.length), Error: math.Inf(1), Rounds: math.Inf(1)}
	if s.best != nil {
		p.Error, p.Rounds = s.aim.WholeError(s.best.SteadyStateError), math.Ceil(s.best.rounds())
		p.Exact = s.best.fits && p.Error <= exactTol*s.aim.Unit
		if p.Exact && !s.best.final {
			p.Error = math.NaN()
		}
	}
	s.Progress(p)
}
