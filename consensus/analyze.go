package consensus

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Analysis is what a network does under its weights. With memory, the radius and
// the factor are those of the map of both states, the norm and the gain have |P| + |Λ|
// for |P|, and the limit and the sums have P + Λ for P. See [model.Weights.HasMemory].
type Analysis struct {
	// Converges is whether the states have a limit that ρ(P) < 1 makes unique. With
	// no anchors it is whether ConvergenceFactor is below 1.
	Converges      bool
	SpectralRadius float64 // ρ(P)
	// Estimate is whether the work ran out before SpectralRadius or ConvergenceFactor
	// settled, or rounding may have moved them. Rounds is then an estimate, and so is
	// Converges unless Gain is finite: false then means that it is not known.
	Estimate bool
	NormInf  float64 // ‖P‖∞
	Gain     float64 // max (I−|P|)⁻¹1, or +Inf if ρ(|P|) ≥ 1
	// Dimension is the rank of B, or −1 if that would take a dense matrix of more
	// than 10,000 anchors.
	Dimension int
	// Rounds is how many shrink the error by 1e-6 in the long run: ⌈log 1e-6 / log ρ⌉, or the
	// hops that a message needs to cross the network if those are more. It is +Inf without
	// convergence. Settling has the rounds that the network truly needs.
	Rounds   float64
	Settling *Settling

	Average  *Average  // nil if there are anchors
	Accuracy *Accuracy // nil without a problem
	// Formation is nil unless the weights hold one. Converges, Rounds and Average judge
	// them as averaging all the same.
	Formation *Formation
}

// Average describes weights with no anchors, whose aim is the mean of the first states.
type Average struct {
	Reached                       bool // both sums are 1, and the factor is below 1
	RowsSumToOne, ColumnsSumToOne bool // within 1e-9; with memory, sensor i's row counts 1/(1 + lagᵢ) times in the columns of P + Λ − I
	ConvergenceFactor             float64
}

// Analyze describes any weights. The problem may be nil; otherwise it must share
// their network. Weights that do not converge are a result, not an error.
func Analyze(ctx context.Context, w *model.Weights, problem *model.Problem) (*Analysis, error) {
	if err := w.Validate(); err != nil {
		return nil, err
	}
	a := &Analysis{Rounds: math.Inf(1)}
	if err := a.measure(w); err != nil {
		return nil, err
	}
	var plain model.Performance
	if problem != nil {
		var err error
		plain, err = problem.Measure(ctx, w, model.Norms{}) // which refuses a problem that does not fit
		if err != nil {
			return nil, err
		}
	}
	it := iterationOf(w)
	// If the norm already shows that there is a limit, its error need not wait for the eigenvalues.
	contracts := it.anchors > 0 && it.rateBound(a.NormInf) < 1-radiusMargin
	var limit *limitError
	findLimitError := func() (err error) {
		if problem != nil {
			limit, err = solveLimitError(ctx, w, problem)
		}
		return err
	}
	tasks := []func() error{func() error { return a.findConvergence(ctx, it, w, problem) }}
	if contracts {
		tasks = append(tasks, findLimitError)
	}
	tasks = append(tasks, func() (err error) {
		a.Dimension, err = anchorRank(ctx, w)
		return err
	})
	err := parallel.Try(0, len(tasks), 1, func(_, task, _ int) error { return tasks[task]() })
	if err == nil && !contracts && a.Converges {
		err = findLimitError()
	}
	if err != nil {
		return nil, err
	}
	if problem != nil {
		a.Accuracy.complete(plain, limit)
	}
	return a, nil
}

// findConvergence sets the bounds, the rate and the rounds.
func (a *Analysis) findConvergence(ctx context.Context, it iteration, w *model.Weights, problem *model.Problem) error {
	rate, err := it.radius(ctx)
	if err != nil {
		return err
	}
	geometric := it.isGeometric(rate, a.NormInf)
	var gains []float64
	switch {
	case problem != nil:
		a.Accuracy, gains, err = boundAccuracy(ctx, w, problem)
	case geometric:
		gains = []float64{1 / (1 - a.NormInf)}
	default:
		gains, err = w.Gains(ctx)
	}
	if err != nil {
		return err
	}
	a.Gain = slices.Max(gains)
	if err := a.findRate(ctx, it, rate); err != nil {
		return err
	}
	if geometric {
		a.Settling = geometricSettling(a.NormInf)
		return nil
	}
	return a.findSettling(ctx, it)
}

// measure sets ‖P‖∞, and refuses weights that cannot be analysed.
func (a *Analysis) measure(w *model.Weights) error {
	if w.Sensors() == 0 {
		return fmt.Errorf("%w: there are no weights to analyse", model.ErrInvalid)
	}
	for i := range w.Sensors() {
		norm := w.RowNorm(i)
		if !vec.Finite(vec.Norm1(w.LinkWeights(i))+math.Abs(w.SelfWeights()[i])) || !vec.Finite(norm) {
			return fmt.Errorf("%w: the weights of %q have no finite sum", model.ErrInvalid, w.SensorName(i))
		}
		a.NormInf = max(a.NormInf, norm)
	}
	return nil
}

// findRate sets all that follows from P's eigenvalues.
func (a *Analysis) findRate(ctx context.Context, it iteration, rate eigen.Result) (err error) {
	if rate.Estimate && vec.Finite(a.Gain) {
		rate.Modulus = min(rate.Modulus, it.rateBound(1-1/a.Gain)) // ρ(P) ≤ ρ(|P|) ≤ 1 − 1/gain
	}
	a.SpectralRadius, a.Estimate = rate.Modulus, rate.Estimate
	// For P ≥ 0 a finite gain is the proof of ρ < 1, whatever an estimate says.
	a.Converges = rate.Modulus < 1-radiusMargin && (vec.Finite(a.Gain) || !rate.Estimate || it.isSigned())
	if it.anchors == 0 {
		rate, err = it.radiusButOne(ctx)
		if err != nil {
			return err
		}
		stress, err := it.findStress(ctx, rate.Modulus, rate.Estimate)
		if err != nil {
			return err
		}
		if stress != nil { // the eigenvalue 1 is repeated, and no other is as large
			a.Formation = formationOf(stress)
			a.SpectralRadius, a.Estimate, rate = 1, false, eigen.Result{Modulus: 1}
		}
		rows, columns := it.sumsToOne()
		a.Converges, a.Estimate = rate.Modulus < 1-radiusMargin, a.Estimate || rate.Estimate
		a.Average = &Average{rows && columns && a.Converges, rows, columns, rate.Modulus}
	}
	if a.Converges {
		a.Rounds = roundsToShrink(rate, it.rateBound(a.NormInf))
	}
	return nil
}

func roundsToShrink(rate eigen.Result, norm float64) float64 {
	depth := float64(rate.Depth)
	if rate.Modulus > 0 && norm < 1 {
		depth = min(depth, rounds.At(norm)) // ‖Pᵗ‖ ≤ ‖P‖ᵗ, however long the chains
	}
	return max(1, depth, rounds.At(rate.Modulus))
}
