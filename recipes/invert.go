package recipes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// The defaults of [InvertOptions].
const (
	DefaultInvertTol        = 1e-9
	DefaultInvertIterations = 100_000
)

// ErrNotConverged is wrapped by the error of an inversion that missed its tolerance.
var ErrNotConverged = errors.New("the iteration has not converged")

// InvertOptions tunes [Invert]. The zero value gives the defaults.
type InvertOptions struct {
	// Gamma, between 0 and 2, runs the plain iteration with that step. At 0, Invert
	// chooses the step, adds momentum, and needs O(√κ) iterations rather than O(κ).
	Gamma         float64
	Tol           float64 // the largest [Inverse.Error] to accept
	MaxIterations int
	Progress      func(iteration int, err float64) // may be nil
	// Reorder renumbers the rows and columns where that narrows the band. The result then
	// has other entries of Z⁻¹: read them through [Inverse.Entries].
	Reorder bool
	// Warn, if not nil, is told before the first iteration when Reorder would save much.
	Warn func(warning string)

	audience // who hears Warn
}

// Inverse is the band of an inverse.
type Inverse struct {
	// Band is numbered as [Inverse.Order] says, which without [InvertOptions.Reorder] is as Z is.
	Band       *mat.SymBandDense
	Gamma      float64 // the step
	Iterations int
	// Error is the largest |Band[i,j] − R[i,j]| / √(R[i,i]·R[j,j]), where R comes from
	// a banded Cholesky factorisation, which has no part in the iterates.
	Error float64

	numbering *numbering
}

// Invert finds the band of Z⁻¹ for a symmetric positive definite Z of bandwidth L,
// by iterate-and-collapse (Khan and Moura, 2008).
// It repeats S ← (I − γD⁻¹Z)S + γD⁻¹ inside the band, with
// D = diag Z, and takes the mean of S and Sᵀ. An entry outside the band is
// S[i,J]·S[J,J]⁻¹·S[J,j], J = i+1…i+L. An iteration takes O(nL²) time and O(nL) space.
//
// If the iteration misses the tolerance or is cancelled, Invert returns the best
// iterate along with [ErrNotConverged] or the context's error.
func Invert(ctx context.Context, z mat.Matrix, opts InvertOptions) (*Inverse, error) {
	opts.Tol = cmp.Or(opts.Tol, DefaultInvertTol)
	opts.MaxIterations = cmp.Or(opts.MaxIterations, DefaultInvertIterations)
	if !(opts.Gamma >= 0 && opts.Gamma < 2 && opts.Tol > 0 && opts.MaxIterations > 0) {
		return nil, fmt.Errorf("%w: gamma must lie between 0 and 2, and the tolerance and the iterations above 0", model.ErrInvalid)
	}
	system, err := orderedSystem(ctx, z, opts)
	if err != nil {
		return nil, err
	}
	reference, err := system.directInverse(ctx)
	if err != nil {
		return nil, err
	}
	it := newInversion(system, opts.Gamma)
	best, result := slices.Clone(it.s), &Inverse{numbering: system.numbering, Error: system.distance(it.s, reference)}
	var stop error
	for result.Error > opts.Tol {
		stop = ctx.Err()
		if stop != nil {
			break
		}
		if result.Iterations == opts.MaxIterations {
			stop = fmt.Errorf("%w in %d iterations: the error is %.3g", ErrNotConverged, result.Iterations, result.Error)
			break
		}
		if !it.step() {
			stop = fmt.Errorf("%w: with gamma %g, S is no longer positive definite after iteration %d", ErrNotConverged, it.gamma, result.Iterations)
			break
		}
		result.Iterations++
		if distance := system.distance(it.s, reference); distance < result.Error {
			result.Error = distance
			copy(best, it.s)
		}
		if opts.Progress != nil {
			opts.Progress(result.Iterations, result.Error)
		}
	}
	result.Gamma = it.gamma
	result.Band, err = system.unscale(best)
	if err != nil {
		return nil, err
	}
	return result, stop
}

// orderedSystem prepares z in the order to invert it in, if there is room for that.
func orderedSystem(ctx context.Context, z mat.Matrix, opts InvertOptions) (*bandSystem, error) {
	system, err := newBandSystem(z)
	if err != nil {
		return nil, err
	}
	advice, err := system.chooseOrder(ctx, opts.Reorder)
	if err != nil {
		return nil, err
	}
	err = system.requireRoom()
	switch {
	case err != nil && advice != (hint.Message{}):
		return nil, hint.Errorf("%w; %v", err, advice)
	case err != nil:
		return nil, err
	case advice != (hint.Message{}) && opts.Warn != nil:
		hint.Listener(opts.audience, opts.Warn)(hint.Sprintf("%v, which is faster and gives fewer entries", advice))
	}
	return system, nil
}

// inversion is the state of the iteration. Its symmetric step descends on the
// convex tr(ZS) − log det S, and near the answer its eigenvalues lie between those
// of I − γD⁻¹Z, so γ ≤ 1/λ_max(D⁻¹Z) converges, also with Nesterov's momentum.
// That restarts when it opposes the gradient (O'Donoghue and Candès, 2015).
type inversion struct {
	*collapser
	gamma        float64
	automatic    bool
	sinceRestart int       // steps since the momentum was last reset
	s, from      []float64 // the iterate, and the point that it stepped from
	velocity     []float64 // the last change in s
	trial        []float64
	direction    []float64 // the residual at from
}

func newInversion(b *bandSystem, gamma float64) *inversion {
	it := &inversion{
		collapser: newCollapser(b), gamma: cmp.Or(gamma, 1/b.gershgorin()), automatic: gamma == 0,
		s: b.newBand(), from: b.newBand(), velocity: b.newBand(), trial: b.newBand(), direction: b.newBand(),
	}
	for i := range b.n {
		b.row(it.s, i)[0] = 1 // S = D⁻¹
	}
	return it
}

// step reports whether the iteration can go on. Where the collapse fails, an
// automatic one takes a plain step from the last good point, then ever shorter ones.
func (it *inversion) step() bool {
	copy(it.trial, it.s)
	vec.AddScaled(it.trial, float64(it.sinceRestart)/float64(it.sinceRestart+3), it.velocity)
	for length := it.gamma; !it.collapse(it.trial); length /= 2 {
		if !it.automatic || length < it.gamma*shortestStep {
			return false
		}
		copy(it.trial, it.from)
		vec.AddScaled(it.trial, length, it.direction)
		copy(it.s, it.trial)
		it.sinceRestart = 0
	}
	it.from, it.trial = it.trial, it.from
	it.residual(it.direction)
	for at, r := range it.direction {
		next := it.from[at] + it.gamma*r
		it.s[at], it.velocity[at] = next, next-it.s[at]
	}
	it.sinceRestart++
	if !it.automatic || vec.Dot(it.direction, it.velocity) < 0 {
		it.sinceRestart = 0
	}
	return true
}

type audience = hint.Audience
