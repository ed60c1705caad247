package relaxation

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

func TestLanczosBracketsAPathsSpectrum(t *testing.T) {
	for _, sensors := range []int{1, 2, 30, 700} {
		s := newSystem(rounds.IterationOf(path(sensors)))
		got := must(s.symmetrised().spectrum(t.Context(), 3, lanczosWork, 1))
		radius := math.Cos(math.Pi / float64(sensors+1))
		if math.Abs(got.Low/(1-radius)-1) > 0.01 || got.High < 1+radius-1e-12 || got.High > 1.01*(1+radius) {
			t.Errorf("%d sensors: got %v, want 1 ∓ %g", sensors, got, radius)
		}
	}
}

func TestTheUpperEndIsSafeWhenTheWorkRunsOut(t *testing.T) {
	got := must(newSystem(rounds.IterationOf(path(5000))).symmetrised().spectrum(t.Context(), 3, 1, 1))
	if want := 1 + math.Cos(math.Pi/5001); got.High < want || got.High > 1.01*want || got.Low <= 0 {
		t.Errorf("got %v, want an upper end just above %g", got, want)
	}
}

func TestOnlyModeratelyReversibleWeightsAreSymmetrised(t *testing.T) {
	drifting := path(60)
	for i := 1; i < 59; i++ {
		copy(drifting.LinkWeights(i), []float64{0.8, 0.2})
	}
	if newSystem(rounds.IterationOf(drifting)).symmetrised() != nil || newSystem(rounds.IterationOf(skewed(grid(4, 1), 1))).symmetrised() != nil {
		t.Error("weights that are far from symmetric were symmetrised")
	}
	if newSystem(rounds.IterationOf(grid(4, 1))).symmetrised() == nil {
		t.Error("equal weights were not symmetrised")
	}
}

func TestTuneMatchesPolyaksPairOnAPath(t *testing.T) {
	w, sine := path(100), math.Sin(math.Pi/101)
	textbook := settle(t, withPair(w, 2/(1+sine), (1-sine)/(1+sine)))
	tuned, foretold := tune(t, w, Options{Memory: true})
	got := settle(t, tuned)
	if got.Rounds > textbook.Rounds || got.Peak > rounds.ModeratePeak || math.Abs(foretold/got.Rounds-1) > 0.05 {
		t.Errorf("%g rounds (foretold %g), peak %g; the textbook takes %g", got.Rounds, foretold, got.Peak, textbook.Rounds)
	}
}

func TestTuneIsAsGoodAsAGridOfPairs(t *testing.T) {
	for seed := range uint64(4) {
		w := grid(4, seed)
		if seed > 0 {
			skewed(w, seed)
		}
		best := math.Inf(1)
		for beta := 0.3; beta < 0.8; beta += 0.05 {
			for share := 0.85; share < 1.02; share += 0.04 {
				best = min(best, settle(t, withPair(w, share*(1+beta), beta)).Rounds)
			}
		}
		tuned, _ := tune(t, w, Options{Memory: true})
		if got := settle(t, tuned).Rounds; got > 1.05*best {
			t.Errorf("seed %d: %g rounds, but a pair of the grid takes %g", seed, got, best)
		}
	}
}

func TestTuneUndoesBadRelaxation(t *testing.T) {
	for name, omega := range map[string]func(int) float64{
		"lazy":      func(i int) float64 { return 1 / float64(1+i%7) },
		"divergent": func(int) float64 { return 40 },
		"reversed":  func(i int) float64 { return float64(i%2) - 0.5 },
	} {
		for _, w := range []*model.Weights{grid(5, 1), skewed(grid(5, 1), 1)} {
			want := settle(t, w).Rounds
			tuned, _ := tune(t, relaxed(w, omega), Options{})
			if got := settle(t, tuned).Rounds; got > 1.02*want {
				t.Errorf("%s: %g rounds, but %g without self-weights", name, got, want)
			}
		}
	}
}

// twoSensors has P = [0 forth; back 0].
func twoSensors(forth, back float64) *model.Weights {
	w := path(2)
	w.LinkWeights(0)[1], w.LinkWeights(1)[1] = forth, back
	return w
}

func TestTuneMendsARotationAndAdmitsASaddle(t *testing.T) {
	// I − P has the eigenvalues 1 ± 3i, so ω = 1/10 gives the least radius, √0.9.
	tuned, _ := tune(t, twoSensors(3, -3), Options{})
	if got, want := settle(t, tuned).Rounds, math.Log(rounds.Settled)/math.Log(math.Sqrt(0.9)); got > 1.05*want {
		t.Errorf("%g rounds, want about %g", got, want)
	}
	// Here they are 1 ± 3, and no pair makes both modes shrink.
	for _, drop := range []float64{0, 0.1} {
		if _, rounds := tune(t, twoSensors(3, 3), Options{Memory: true, Channel: rounds.Channel{Drop: drop}}); !math.IsInf(rounds, 1) {
			t.Errorf("drop %g: %g rounds for a saddle", drop, rounds)
		}
	}
}

func TestTuneKeepsWeightsThatEndExactly(t *testing.T) {
	var links []model.Link
	for node := range 30 {
		links = append(links, link(node, node+1))
	}
	tuned, rounds := tune(t, equalWeights(31, 1, links, true), Options{Memory: true})
	if got := settle(t, tuned).Rounds; got != 30 || rounds != 30 {
		t.Errorf("%g rounds (foretold %g) along a chain of 30", got, rounds)
	}
}

func TestTuneKeepsOrFoldsMemory(t *testing.T) {
	w := withPair(grid(5, 2), 1.6, 0.7)
	want := settle(t, w).Rounds
	again, _ := tune(t, w, Options{Memory: true})
	if got := settle(t, again).Rounds; got > want {
		t.Errorf("%g rounds, from %g", got, want)
	}
	folded, _ := tune(t, w, Options{})
	if got, want := settle(t, folded).Rounds, settle(t, grid(5, 2)).Rounds; got > 1.02*want {
		t.Errorf("%g rounds without memory, want %g", got, want)
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	w := grid(100, 1)
	for _, drop := range []float64{0, 0.1} {
		one, _, err1 := Tune(t.Context(), w, Options{Memory: true, Channel: rounds.Channel{Drop: drop}, Effort: 0.002, Threads: 1})
		three, _, err3 := Tune(t.Context(), w, Options{Memory: true, Channel: rounds.Channel{Drop: drop}, Effort: 0.002, Threads: 3})
		if err1 != nil || err3 != nil || !reflect.DeepEqual(one, three) {
			t.Errorf("drop %g: the results differ (%v, %v)", drop, err1, err3)
		}
	}
}

func TestErrors(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		w    *model.Weights
		drop float64
		want error
	}{
		{ended, path(5), 0, context.Canceled},
		{ended, path(5), 0.1, context.Canceled},
		{t.Context(), nil, 0, model.ErrInvalid},
	} {
		_, _, tuneErr := Tune(c.ctx, c.w, Options{Channel: rounds.Channel{Drop: c.drop}})
		if !errors.Is(tuneErr, c.want) {
			t.Errorf("drop %g: got %v, want %v", c.drop, tuneErr, c.want)
		}
	}
}
