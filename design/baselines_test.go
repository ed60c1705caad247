package design_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

// neighbourMeans has each sensor take the mean of the nodes that it hears, weighted by
// links unless that is nil. Sensors whose target is zero keep weights of zero.
func neighbourMeans(problem *model.Problem, links *model.Weights) *model.Weights {
	means := model.NewWeights(problem.Network)
	for i := range problem.Sensors() {
		if floats.Norm(problem.TargetRow(i), 1) == 0 {
			continue
		}
		row := means.LinkWeights(i)
		if links == nil {
			floats.AddConst(1, row)
		} else {
			copy(row, links.LinkWeights(i))
		}
		floats.Scale(1/floats.Sum(row), row)
	}
	return means
}

// heavyBall gives the weights of x ← x + ω(Px + Bu − x) + β(x − x before), for a P with a zero diagonal.
func heavyBall(w *model.Weights, omega, beta float64) *model.Weights {
	w = w.Clone()
	w.AddMemory()
	for i := range w.Sensors() {
		floats.Scale(omega, w.LinkWeights(i))
		w.SelfWeights()[i] = 1 - omega + beta
		w.LagWeights()[i] = -beta
	}
	return w
}

// extremeEigenvalues gives those of I − P for neighbour means, whose spectrum is real and
// within [−1, 1]. They are 1 − ρ(P) and ρ(I − P).
func extremeEigenvalues(t testing.TB, means *model.Weights) (low, high float64) {
	radius := func(w *model.Weights) float64 {
		radius, estimate, err := consensus.SpectralRadius(t.Context(), w)
		if err != nil || estimate {
			t.Fatalf("the spectral radius is not known: %v", err)
		}
		return radius
	}
	complement := means.Clone()
	for i := range complement.Sensors() {
		floats.Scale(-1, complement.LinkWeights(i))
		complement.SelfWeights()[i] = 1
	}
	return 1 - radius(means), radius(complement)
}

// polyak is the ω and β with the least spectral radius for eigenvalues in [low, high] (Polyak, 1964).
func polyak(low, high float64) (omega, beta float64) {
	sum, difference := math.Sqrt(high)+math.Sqrt(low), math.Sqrt(high)-math.Sqrt(low)
	return 4 / (sum * sum), difference * difference / (sum * sum)
}

// bestMomentum gives neighbour means the common ω and β with the fewest settling rounds that it
// finds. Polyak's pair is best only in the long run, so a compass search goes on from there.
// It moves the ends of the interval that the pair is tuned for.
func bestMomentum(t testing.TB, means *model.Weights) *model.Weights {
	const (
		firstStep = 0.16 // of the logarithm of the lower end
		lastStep  = 0.01
		highShare = 0.125 // of a step, for the upper end, to which the rounds are more sensitive
	)
	low, high := extremeEigenvalues(t, means)
	var best *model.Weights
	fewest := math.Inf(1)
	improves := func(newLow, newHigh float64) bool {
		omega, beta := polyak(newLow, newHigh)
		w := heavyBall(means, omega, beta)
		settling, err := consensus.Settle(t.Context(), w, consensus.SettleOptions{})
		if err != nil {
			t.Fatal(err)
		}
		rounds := fractionalRounds(settling)
		if rounds >= fewest {
			return false
		}
		best, fewest, low, high = w, rounds, newLow, newHigh
		return true
	}
	improves(low, high)
	for step := firstStep; step >= lastStep; {
		lowFactor, highFactor := math.Exp(step), math.Exp(highShare*step)
		moved := improves(low, high*highFactor) || improves(low*lowFactor, high) ||
			improves(low/lowFactor, high) || improves(low, high/highFactor)
		if !moved {
			step /= 2
		}
	}
	return best
}

// fractionalRounds interpolates within the last round, so that a search can tell equal counts apart.
func fractionalRounds(s *consensus.Settling) float64 {
	const settled = 1e-6
	last := len(s.Norms) - 1
	if s.Norms[last] > settled {
		return s.Rounds
	}
	return s.Rounds - math.Log(settled/s.Norms[last])/math.Log(s.Norms[last-1]/s.Norms[last])
}
