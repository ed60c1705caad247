package consensus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/internal/rounds/powers"
	"github.com/hdc/hdc/model"
)

// The faults that all weights are tried under, one at a time.
const usualDrop, usualDelay, usualAwake = 0.1, 1, 0.8

// The usual faults get about a twentieth of a second each, and those asked for about a second.
// A network with more weights than a patch is judged by one.
var (
	usualBudget = rounds.Budget{Runs: 15, Repeats: 1e6, Longest: 1e7}
	askedBudget = rounds.Budget{Runs: 51, Repeats: 2e7, Longest: 2e8}
)

const (
	usualPatch, askedPatch = 20_000, 1_000_000
	// Weights are brittle if a usual fault multiplies their rounds by more than brittleFactor.
	brittleFactor = 10
	// trackingWork is the most links × anchors for which the tracking lag is computed in full.
	trackingWork = 3e6
)

// SurviveOptions tunes [Survive]. The zero value is a good choice.
type SurviveOptions struct {
	// Channel has the faults to try beside the usual ones.
	Channel Channel
	// Threads bounds the goroutines at work. Zero means one per core. It never changes the result.
	Threads int
}

// Survival is what weights do on a real network. Its rounds are the median, over seeded runs
// from errors of ±1, of the round from which every error stays below 1e-6. They are +Inf if
// the runs do not settle. With no anchors an error is the distance from where its run ends,
// which the faults shift.
type Survival struct {
	// Safe is whether ρ(|P| + |Λ|) < 1 is proved. The sensors then converge under any finite
	// outages, delays and sleep (Chazan and Miranker, 1969), and stay bounded if nodes die.
	Safe bool
	// Losses, Delays and Sleep are the rounds under a Drop of 0.1, a Delay of 1, and an Awake of 0.8.
	Losses, Delays, Sleep float64
	// RoundsWithFaults are those under the channel that was asked for, or NaN if that is perfect.
	RoundsWithFaults float64
	// NoiseGain is the largest steady standard deviation of a sensor, if every message has
	// independent noise of deviation 1. With no anchors it grows without bound.
	NoiseGain float64
	// TrackingLag is the largest steady distance of a sensor from its moving limit, if the
	// anchors move by at most 1 a round. It is NaN with no anchors.
	TrackingLag float64
	// Amplification is ‖(I−P−Λ)⁻¹B‖∞, the most that the limit multiplies the anchors' errors.
	Amplification float64
	// Estimate is whether the work ran out for some figure. Rounds are then extrapolated, and
	// the other figures are lower bounds.
	Estimate bool
	// Warnings says what brittle weights need of their network.
	Warnings []string
	warningLog
}

// Survive tries weights, whose analysis is given, under faults. Its work is counted, and its
// random numbers go by the nodes' names, so the same weights always get the same figures.
func Survive(ctx context.Context, w *model.Weights, a *Analysis, opts SurviveOptions) (*Survival, error) {
	if err := cmp.Or(w.Validate(), opts.Channel.Validate()); err != nil {
		return nil, err
	}
	if a == nil || a.Settling == nil {
		return nil, fmt.Errorf("%w: the weights' analysis is missing", model.ErrInvalid)
	}
	never := math.Inf(1)
	s := &Survival{
		Safe: w.Anchors() > 0 && vec.Finite(a.Gain), Losses: never, Delays: never, Sleep: never,
		RoundsWithFaults: never, NoiseGain: never, TrackingLag: math.NaN(), Amplification: math.NaN(),
	}
	if opts.Channel.IsPerfect() {
		s.RoundsWithFaults = math.NaN()
	}
	if !vec.Finite(a.Settling.Rounds) || w.Anchors() > 0 && !a.Converges {
		return s, nil
	}
	if err := s.findRounds(ctx, w, a.Settling.Rounds, opts); err != nil {
		return nil, err
	}
	s.warn(w, a.Settling.Rounds)
	if w.Anchors() == 0 {
		return s, nil
	}
	gain, estimate, err := powers.NoiseGain(ctx, w, a.Settling.Rounds, opts.Threads)
	if err != nil {
		return nil, err
	}
	s.NoiseGain, s.Estimate = gain, s.Estimate || estimate
	return s, s.findTracking(ctx, w)
}

func (s *Survival) findRounds(ctx context.Context, w *model.Weights, settling float64, opts SurviveOptions) (err error) {
	courseOn := func(patch int) rounds.Course {
		it := rounds.PatchOf(w, leastSafeSensor(w), patch)
		return rounds.Course{
			Iteration: it, IsPatch: len(it.Self) < w.Sensors(), Settling: settling,
			Safe: s.Safe, HasLimit: w.Anchors() == 0, Threads: opts.Threads,
		}
	}
	run := func(course rounds.Course, channel Channel, budget rounds.Budget) (count float64) {
		if err == nil {
			var estimate bool
			count, estimate, err = course.Rounds(ctx, channel.faults(w.Network), budget)
			s.Estimate = s.Estimate || estimate
		}
		return count
	}
	usual := courseOn(usualPatch)
	s.Losses = run(usual, Channel{Drop: usualDrop}, usualBudget)
	s.Delays = run(usual, Channel{Delay: usualDelay}, usualBudget)
	s.Sleep = run(usual, Channel{Awake: usualAwake}, usualBudget)
	if !opts.Channel.IsPerfect() {
		s.RoundsWithFaults = run(courseOn(askedPatch), opts.Channel, askedBudget)
	}
	return err
}

// leastSafeSensor has the largest weights on sensors, so faults are likeliest to upset its surroundings.
func leastSafeSensor(w *model.Weights) (sensor int) {
	largest := 0.0
	for i := range w.Sensors() {
		if norm := w.RowNorm(i); norm > largest {
			sensor, largest = i, norm
		}
	}
	return sensor
}

// findTracking moves one anchor at a time. If they are too many it moves them all alike, which
// is the worst case unless weights are negative, and then in random directions.
func (s *Survival) findTracking(ctx context.Context, w *model.Weights) error {
	columns, speeds, include := w.Anchors(), rounds.Columns(rounds.Identity), vec.AddAbs
	if float64(columns)*float64(w.Links()) > trackingWork {
		random, signs := rand.New(rand.NewPCG(1, 1)), mat.NewDense(w.Anchors(), 2, nil)
		for anchor := range w.Anchors() {
			signs.SetRow(anchor, []float64{1, float64(random.Uint64()&2) - 1})
		}
		columns, speeds, include, s.Estimate = 2, rounds.Rows(signs), raiseToAbs, true
	}
	limits, lags := make([]float64, w.Sensors()), make([]float64, w.Sensors())
	equations := rounds.EquationsOf(w)
	equations.AtOnce = trackedAtOnce
	err := equations.Tracking(ctx, columns, speeds, func(limit, lag []float64) {
		include(limits, limit)
		include(lags, lag)
	})
	if errors.Is(err, fixedpoint.ErrSingular) {
		return nil
	}
	s.Amplification, s.TrackingLag = vec.MaxAbs(limits), vec.MaxAbs(lags)
	return err
}

// trackedAtOnce is how many anchors share a factorisation.
const trackedAtOnce = 32

func raiseToAbs(largest, x []float64) {
	for i, v := range x {
		largest[i] = max(largest[i], math.Abs(v))
	}
}

// warn says in one line what brittle weights need, and what to do if the network is not so.
func (s *Survival) warn(w *model.Weights, settling float64) {
	var needs []string
	var options []hint.Message
	for _, fault := range []struct {
		rounds float64
		need   string
		option hint.Message
	}{
		{s.Losses, "loses no messages", hint.Sprintf("%v", hint.Drop)},
		{s.Delays, "delivers each message within its round", hint.Sprintf("%v", hint.Delay)},
		{s.Sleep, "has all sensors step together", hint.Sprintf("%v", hint.Awake)},
	} {
		if !s.Safe && fault.rounds > brittleFactor*max(settling, brittleFactor) && (w.Anchors() > 0 || !s.Estimate) {
			needs, options = append(needs, fault.need), append(options, fault.option)
		}
	}
	if needs == nil {
		return
	}
	advice := hint.Sprintf("use weights that have no memory and are not negative")
	if w.Anchors() > 0 {
		list := options[0]
		for _, option := range options[1:] {
			list = hint.Sprintf("%v, %v", list, option)
		}
		advice = hint.Sprintf("design with %v or %v", list, hint.Safe)
	}
	line := hint.Sprintf("these weights need a network that %s; if yours is not so, %v", strings.Join(needs, ", and "), advice)
	s.Warnings, s.warningLog = hint.Record([]hint.Message{line})
}
