package consensus_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// withMomentum gives each sensor a relaxation ω and a momentum β, which keep the limit.
func withMomentum(plain *model.Weights, choose func(i int) (omega, beta float64)) *model.Weights {
	w := plain.Clone()
	w.AddMemory()
	for i := range w.Sensors() {
		omega, beta := choose(i)
		for at := range w.LinkWeights(i) {
			w.LinkWeights(i)[at] *= omega
		}
		w.SelfWeights()[i] = 1 - omega + omega*w.SelfWeights()[i] + beta
		w.LagWeights()[i] = -beta
	}
	return w
}

// heavyBall is the best common pair for real eigenvalues within ±radius. Its rate is √β.
func heavyBall(plain *model.Weights, radius float64) (w *model.Weights, rate float64) {
	omega := 2 / (1 + math.Sqrt(1-radius*radius))
	return withMomentum(plain, func(int) (float64, float64) { return omega, omega - 1 }), math.Sqrt(omega - 1)
}

// denseModuli lists those of the eigenvalues of [P Λ; I 0], the largest first.
func denseModuli(t *testing.T, w *model.Weights) (moduli []float64) {
	t.Helper()
	m := w.Sensors()
	both := mat.NewDense(2*m, 2*m, nil)
	both.Copy(w.P())
	for i, lag := range w.LagWeights() {
		both.Set(i, m+i, lag)
		both.Set(m+i, i, 1)
	}
	var eigen mat.Eigen
	if !eigen.Factorize(both, mat.EigenNone) {
		t.Fatal("no eigenvalues")
	}
	for _, value := range eigen.Values(nil) {
		moduli = append(moduli, cmplx.Abs(value))
	}
	slices.Sort(moduli)
	slices.Reverse(moduli)
	return moduli
}

// denseRound returns the states after now and earlier, with no input.
func denseRound(w *model.Weights, now, earlier *mat.Dense) *mat.Dense {
	var next, remembered mat.Dense
	next.Mul(mat.DenseCopyOf(w.P()), now)
	remembered.Mul(mat.NewDiagDense(w.Sensors(), w.LagWeights()), earlier)
	next.Add(&next, &remembered)
	return &next
}

func analyzed(t *testing.T, w *model.Weights, problem *model.Problem) *consensus.Analysis {
	t.Helper()
	a, err := consensus.Analyze(t.Context(), w, problem)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestMemoryAgreesWithDenseMatrices(t *testing.T) {
	for seed := range uint64(12) {
		problem, random := cases.Random(t, seed), rand.New(rand.NewPCG(seed, 1))
		w := model.NewWeights(problem.Network)
		w.AddMemory()
		for i := range w.Sensors() {
			for at := range w.LinkWeights(i) {
				w.LinkWeights(i)[at] = (random.Float64() - 0.3) * 0.6 / float64(len(w.Hears(i)))
			}
			w.SelfWeights()[i], w.LagWeights()[i] = 0.2*random.Float64(), 0.6*random.Float64()-0.35
		}
		a := analyzed(t, w, problem)
		cases.Near(t, "the radius", a.SpectralRadius, denseModuli(t, w)[0], 1e-9)

		folded := model.NewWeights(problem.Network) // the same limit without memory
		for i, lag := range w.LagWeights() {
			copy(folded.LinkWeights(i), w.LinkWeights(i))
			folded.SelfWeights()[i] = w.SelfWeights()[i] + lag
		}
		want := mat.Norm(cases.SteadyStateError(t, problem, folded), math.Inf(1))
		cases.Near(t, "the error", a.Accuracy.SteadyStateError, want, 1e-10)
		plain := analyzed(t, folded, problem)
		cases.Near(t, "the residual", a.Accuracy.Delta, plain.Accuracy.Delta, 1e-12)
		if a.Accuracy.ErrorBound < want || math.IsInf(a.Gain, 1) {
			t.Errorf("the bound is %g for the error %g, and the gain %g", a.Accuracy.ErrorBound, want, a.Gain)
		}

		now := mat.DenseCopyOf(mat.NewDiagDense(w.Sensors(), slices.Repeat([]float64{1}, w.Sensors())))
		rounds := 0
		for earlier := now; max(mat.Norm(now, math.Inf(1)), mat.Norm(denseRound(w, now, earlier), math.Inf(1))) > 1e-6; rounds++ {
			now, earlier = denseRound(w, now, earlier), now
		}
		if s := a.Settling; s.Rounds != float64(rounds) || !s.Proven || !a.Converges {
			t.Errorf("it settles in %g rounds, want %d; proven: %v", s.Rounds, rounds, s.Proven)
		}

		first := filled(w.Sensors(), 1, 1)
		run := simulated(t, w, consensus.Scenario{AnchorStates: filled(w.Anchors(), 1, 0), Initial: first, Rounds: 2}, consensus.Finished)
		if !mat.EqualApprox(run.States, denseRound(w, denseRound(w, first, first), first), 1e-14) {
			t.Error("two rounds differ from the dense ones")
		}
		simulated(t, w, consensus.Scenario{}, consensus.Converged)
		simulated(t, w, consensus.Scenario{Drop: 0.3, Hold: true}, consensus.Converged)
	}
}

func TestCommonMomentumHasItsClosedForm(t *testing.T) {
	const n = 400
	for anchors, radius := range []float64{math.Cos(math.Pi / n), math.Cos(math.Pi / (2*n + 1))} {
		w, want := heavyBall(inLine(anchors, n, 0.5, 0), radius)
		run := simulated(t, w, consensus.Scenario{}, consensus.Converged)
		cases.Near(t, "the rate", run.Rate, want, 1e-6)
		if run.Estimate || len(run.Warnings) > 0 {
			t.Errorf("with %d anchors: estimate %v, warnings %q", anchors, run.Estimate, run.Warnings)
		}
	}
	for _, beta := range []float64{-0.2, 0.1, 0.9, 1.1} {
		w := withMomentum(inLine(0, 12, 0.5, 0), func(int) (float64, float64) { return 0.7, beta })
		moduli := denseModuli(t, w)
		one := slices.IndexFunc(moduli, func(m float64) bool { return math.Abs(m-1) < 1e-9 })
		a := analyzed(t, w, nil)
		cases.Near(t, "the radius", a.SpectralRadius, moduli[0], 1e-9)
		cases.Near(t, "the factor", a.Average.ConvergenceFactor, slices.Delete(moduli, one, one+1)[0], 1e-9)
		if a.Average.Reached != (beta < 1) {
			t.Errorf("with β = %g the average is reached: %v", beta, a.Average.Reached)
		}
	}
}

func TestManyUnequalLagsGetAnEstimate(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	w := withMomentum(inLine(1, 210, 0.5, 0), func(int) (float64, float64) { return 1.8, 0.9 + 0.08*random.Float64() })
	radius, estimate, err := consensus.SpectralRadius(t.Context(), w)
	if err != nil || !estimate {
		t.Fatalf("estimate %v, error %v", estimate, err)
	}
	cases.Near(t, "the radius", radius, denseModuli(t, w)[0], 1e-4)
}

func TestUnequalLagsKeepTheMeanOnlyWithMatchingRelaxations(t *testing.T) {
	for _, matching := range []bool{true, false} {
		w := withMomentum(inLine(0, 8, 0.5, 0), func(i int) (omega, beta float64) {
			if matching {
				return 1 - 0.05*float64(i), 0.05 * float64(i)
			}
			return 1, 0.05 * float64(i)
		})
		a, want := analyzed(t, w, nil), consensus.Finished
		if matching {
			want = consensus.Converged
		}
		simulated(t, w, consensus.Scenario{}, want)
		if a.Average.Reached != matching || !a.Converges || math.IsInf(a.Settling.Rounds, 1) {
			t.Errorf("matching %v: %+v, and %g rounds", matching, a.Average, a.Settling.Rounds)
		}
	}
}

func TestMomentumUnderFaults(t *testing.T) {
	const n = 30
	w, _ := heavyBall(inLine(1, n, 0.5, 0), math.Cos(math.Pi/(2*n+1)))
	for _, scenario := range []consensus.Scenario{{Drop: 0.02}, {Noise: 0.01}} {
		scenario.AnchorStates, scenario.Rounds = filled(1, 1, 1), 100_000
		run := simulated(t, w, scenario, consensus.Finished)
		if last := run.Errors[run.Rounds]; last > 0.1 || len(run.Warnings) > 0 {
			t.Errorf("drop %g, noise %g: the error ends at %g, with %q", scenario.Drop, scenario.Noise, last, run.Warnings)
		}
	}
	// Heavy drops make any weights slow, but falling steps must keep them stable.
	heavy := simulated(t, w, consensus.Scenario{Drop: 0.3, Rounds: 100_000}, consensus.Finished)
	if last := heavy.Errors[heavy.Rounds]; last >= heavy.Errors[0] {
		t.Errorf("heavy drops take the error from %g to %g", heavy.Errors[0], last)
	}
	run := simulated(t, w, consensus.Scenario{Drop: 0.3, ConstantStep: true}, consensus.Diverged)
	if !warns(run, "Scenario.Hold") {
		t.Errorf("the warnings are %q", run.Warnings)
	}
}

func TestAnEstimateNeverHidesSensorsThatAreCutOff(t *testing.T) {
	w := withMomentum(inLine(0, 2000, 0.5, 0), func(i int) (float64, float64) { return 0.5, 0.1 * float64(i%3) })
	radius, _, err := consensus.SpectralRadius(t.Context(), w)
	if err != nil || radius < 1 {
		t.Errorf("the radius is %v, though a constant stays; error %v", radius, err)
	}
}

// With its anchor at 0 a lone sensor loses nothing to drops, so its run has a formula.
func TestFallingStepsLeaveTheMomentumWhole(t *testing.T) {
	const omega, beta = 0.2, 0.8
	w := withMomentum(inLine(1, 1, 0.5, 0), func(int) (float64, float64) { return omega, beta })
	scenario := consensus.Scenario{AnchorStates: filled(1, 1, 0), Initial: filled(1, 1, 1), Drop: 0.1, Rounds: 60}
	run := simulated(t, w, scenario, consensus.Finished)
	x, earlier := 1.0, 1.0
	for round := range run.Rounds {
		x, earlier = x-run.Step(round)*omega*0.5*x+beta*(x-earlier), x
	}
	cases.Near(t, "the last state", run.States.At(0, 0), x, 1e-12)
	if step := run.Step(run.Rounds - 1); step > 0.9 {
		t.Errorf("the steps fell only to %g", step)
	}
}
