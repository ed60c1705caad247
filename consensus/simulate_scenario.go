package consensus

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Scenario says what to simulate. The zero value runs from random anchor states
// over perfect links until the limit is reached.
type Scenario struct {
	// AnchorStates is U: a row per anchor, and any number of columns. If nil, the
	// entries are drawn uniformly from [0, 1).
	AnchorStates mat.Matrix
	// Initial has a row per sensor. If nil it is zero, or with no anchors drawn
	// uniformly from [0, 1).
	Initial mat.Matrix
	// Target is W. If it is set, the distance from WU is recorded too.
	Target mat.Matrix
	// Rounds is how many to run. Zero chooses from the settling time and the network's
	// size, and stops as soon as the limit is reached, unless the faults keep it away.
	Rounds int
	// Drop is the chance that a message is lost, and Noise the standard deviation
	// of the Gaussian noise on each number received.
	Drop, Noise float64
	// ConstantStep keeps αₜ = 1 in spite of drops and noise.
	ConstantStep bool
	// Hold makes a lost message leave the last value that got through in use, at
	// full steps and with no scaling by 1/q. Until then a link holds its source's
	// first state. With anchors and no noise, the losses do not move the limit.
	Hold bool
	// Channel has further faults, each of which implies Hold. Its Drop may stand in for the one above.
	Channel Channel
	// Dead names the nodes that are silent from the start, so that their neighbours hold their
	// first states. The errors leave them out. It implies Hold.
	Dead []string
	// Seed fixes all random numbers.
	Seed uint64
	// Threads is the number of goroutines; zero means all cores. It never changes the result.
	Threads int
	// Progress, if set, is called before each round with the rounds done and the most to run.
	Progress func(done, total int)
}

// complete moves Drop into the channel, and sets what the channel implies.
func (s Scenario) complete() Scenario {
	s.Drop = cmp.Or(s.Drop, s.Channel.Drop)
	s.Hold = s.Hold || !s.Channel.IsPerfect() || s.Channel.Burst > 0 || len(s.Dead) > 0
	s.Channel.Drop = s.Drop
	return s
}

func (s Scenario) faults(network *model.Network) rounds.Channel {
	channel := s.Channel.faults(network)
	channel.Noise = s.Noise
	return channel
}

// deadNodes gives their numbers.
func (s Scenario) deadNodes(network *model.Network) (nodes []int, err error) {
	for _, name := range s.Dead {
		node, known := network.Node(name)
		if !known {
			return nil, fmt.Errorf("%w: the dead node %q is not among the weights' nodes%s",
				model.ErrInvalid, name, naming.Hint(name, network.Anchors()+network.Sensors(), network.Name))
		}
		nodes = append(nodes, node)
	}
	return nodes, nil
}

// checkMemory counts the states, their limit and its solves, and the values that are held or late.
func (s Scenario) checkMemory(n *model.Network) error {
	const copiesOfStates = 5
	rows := float64(n.Anchors()+n.Sensors()) * float64(copiesOfStates+s.Channel.Delay)
	if s.Hold {
		rows += float64(n.Links())
	}
	return memory.Check("the simulation", 8*rows*float64(s.width()))
}

func (s Scenario) random() bool     { return !s.Channel.IsPerfect() || s.Noise > 0 || len(s.Dead) > 0 }
func (s Scenario) decreasing() bool { return s.random() && !s.ConstantStep && !s.Hold }

// width is the dimension of a state.
func (s Scenario) width() int {
	for _, m := range []mat.Matrix{s.AnchorStates, s.Initial} {
		if m != nil {
			_, columns := m.Dims()
			return columns
		}
	}
	return 1
}

func (s Scenario) validate(w *model.Weights) error {
	if err := cmp.Or(w.Validate(), s.Channel.Validate()); err != nil {
		return err
	}
	switch {
	case w.Sensors() == 0:
		return fmt.Errorf("%w: there are no sensors to simulate", model.ErrInvalid)
	case s.Rounds < 0 || s.Threads < 0:
		return fmt.Errorf("%w: there cannot be %d rounds on %d threads", model.ErrInvalid, s.Rounds, s.Threads)
	case !(s.Drop >= 0 && s.Drop < 1):
		return fmt.Errorf("%w: the chance of a drop must be at least 0 and below 1, not %g", model.ErrInvalid, s.Drop)
	case s.Drop > 0 && s.Channel.Drop > 0:
		return fmt.Errorf("%w: the chance of a drop is given twice", model.ErrInvalid)
	case !(s.Noise >= 0 && s.Noise <= largestState):
		return fmt.Errorf("%w: the noise must be from 0 to %g, not %g", model.ErrInvalid, largestState, s.Noise)
	case w.Anchors() == 0 && (s.AnchorStates != nil || s.Target != nil):
		return fmt.Errorf("%w: the weights have no anchors, so they take no anchor states and no target", model.ErrInvalid)
	case s.width() == 0:
		return fmt.Errorf("%w: the states have no columns", model.ErrInvalid)
	}
	if err := checkStates("anchor states", s.AnchorStates, w.Anchors(), s.width(), w.Name); err != nil {
		return err
	}
	if err := checkStates("initial states", s.Initial, w.Sensors(), s.width(), w.SensorName); err != nil {
		return err
	}
	return checkStates("target's entries", s.Target, w.Sensors(), w.Anchors(), w.SensorName)
}

func checkStates(what string, m mat.Matrix, rows, columns int, name func(row int) string) (err error) {
	if m == nil {
		return nil
	}
	if r, c := m.Dims(); r != rows || c != columns {
		return fmt.Errorf("%w: the %s are %d×%d, but must be %d×%d", model.ErrInvalid, what, r, c, rows, columns)
	}
	sparse.Nonzeros(m)(func(i, _ int, v float64) {
		if err == nil && !(math.Abs(v) <= largestState) {
			err = fmt.Errorf("%w: the %s hold %g for %q; magnitudes must be at most %g", model.ErrInvalid, what, v, name(i), largestState)
		}
	})
	return err
}

// firstStates stacks U on the initial X.
func (s Scenario) firstStates(n *model.Network) []float64 {
	columns := s.width()
	states := make([]float64, (n.Anchors()+n.Sensors())*columns)
	anchors, sensors := states[:n.Anchors()*columns], states[n.Anchors()*columns:]
	drawn := anchors
	if n.Anchors() == 0 {
		drawn = sensors
	}
	random := rounds.NewRandom(s.Seed)
	for at := range drawn {
		drawn[at] = random.Float64()
	}
	if s.AnchorStates != nil {
		mat.NewDense(n.Anchors(), columns, anchors).Copy(s.AnchorStates)
	}
	if s.Initial != nil {
		mat.NewDense(n.Sensors(), columns, sensors).Copy(s.Initial)
	}
	return states
}
