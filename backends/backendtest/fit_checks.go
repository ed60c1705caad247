package backendtest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

func fitChecks() []check {
	checks := []check{
		onFitSolver("scales", checkScales),
		onFitSolver("batch", checkBatch),
		onFitSolver("reload", checkFitReload),
		onFitSolver("cancellation", checkFitCancellation),
		onFitSolver("invalid input", checkInvalidFits),
	}
	for _, c := range knownFits() {
		checks = append(checks, onFitSolver(c.name, c.check))
	}
	for _, f := range families {
		checks = append(checks, onFitSolver(f.name, f.check))
	}
	return checks
}

// onFitSolver makes a check that runs on a new solver and then closes it twice.
func onFitSolver(name string, run func(context.Context, backends.FitSolver) error) check {
	return check{"fits/" + name, func(ctx context.Context, b backends.Backend) error {
		s, err := backends.NewFitSolver(ctx, b)
		if err != nil {
			return err
		}
		return errors.Join(run(ctx, s), s.Close(), s.Close())
	}}
}

// allowance is the gap that an answer to f may leave.
func allowance(f *conic.Fit) float64 { return accuracy * vec.Norm1(f.W) }

// certified wants the certificate of answer to close.
func certified(f *conic.Fit, q conic.Query, answer conic.FitSolution) (conic.Certificate, error) {
	if len(answer.P) != f.Cols || len(answer.Y) != f.Rows || !vec.Finite(vec.Norm1(answer.P)+vec.Norm1(answer.Y)) {
		return conic.Certificate{}, fmt.Errorf("a %d×%d fit has the answer %+v", f.Rows, f.Cols, answer)
	}
	answer.P, answer.Y = slices.Clone(answer.P), slices.Clone(answer.Y)
	b := f.Certify(&answer, q.Budget)
	if !(b.Gap(q) <= allowance(f)) {
		return b, fmt.Errorf("%+v: the optimum is only shown to lie in [%g, %g]", q, b.Lower(q), b.Upper(q))
	}
	return b, nil
}

// sweep loads f, judges the answer to each query in turn and returns them.
func sweep(ctx context.Context, s backends.FitSolver, f conic.Fit, queries ...conic.Query) ([]conic.FitSolution, error) {
	lent := fitOf(slices.Clone(f.W), f.Cols, slices.Clone(f.G)...)
	lent.Euclidean = f.Euclidean
	if err := s.Load(&lent); err != nil {
		return nil, err
	}
	answers := make([]conic.FitSolution, len(queries))
	for i, q := range queries {
		q.Tol = allowance(&f) / 2
		answers[i] = conic.FitSolution{P: []float64{math.NaN()}, Y: []float64{7, 7, 7}} // to be overwritten
		if err := s.Solve(ctx, q, &answers[i]); err != nil {
			return nil, err
		}
		if _, err := certified(&f, q, answers[i]); err != nil {
			return nil, err
		}
	}
	if !reflect.DeepEqual(lent, f) {
		return nil, errors.New("the solver changed the caller's fit")
	}
	return answers, nil
}

func (c fitCase) check(ctx context.Context, s backends.FitSolver) error {
	leastNorm := c.query
	leastNorm.LeastNorm = true
	answers, err := sweep(ctx, s, c.fit, c.query, leastNorm)
	if err != nil {
		return err
	}
	for i := range answers {
		if got := c.fit.Certify(&answers[i], c.query.Budget).Upper(c.query); math.Abs(got-c.objective) > allowance(&c.fit) {
			return fmt.Errorf("the objective is %g, want %g", got, c.objective)
		}
	}
	if got := vec.Norm1(answers[1].P); !math.IsNaN(c.norm) && got > c.norm+leastNormTol {
		return fmt.Errorf("under LeastNorm the norm is %g, want %g", got, c.norm)
	}
	return nil
}

// upAndDown moves the budget and the price both ways, in the given units.
func upAndDown(budget, price float64) []conic.Query {
	return []conic.Query{
		{Budget: 0.3 * budget}, {Budget: 0.8 * budget}, {Budget: 4 * budget}, {Budget: 0.5 * budget}, {},
		{Budget: budget, LeastNorm: true}, {Budget: inf, Price: price}, {Budget: inf, Price: 0.1 * price},
		{Budget: 0.2 * budget, Price: 0.1 * price}, {Budget: 0.9 * budget},
	}
}

func (f family) check(ctx context.Context, s backends.FitSolver) error {
	for seed := range 25 {
		fit := f.draw(seed)
		if _, err := sweep(ctx, s, fit, upAndDown(1, max(vec.MaxAbs(fit.G), 1))...); err != nil {
			return fmt.Errorf("seed %d: %w", seed, err)
		}
	}
	return nil
}

func checkScales(ctx context.Context, s backends.FitSolver) error {
	for seed, scale := range [][2]float64{{1e-300, 1e-300}, {1e-30, 1e-30}, {1e9, 1e9}, {1e9, 1e-9}, {1e-9, 1e9}, {1, 1e-200}} {
		g, w, f := scale[0], scale[1], gaussianFit(seed)
		for i := range f.G {
			f.G[i] *= g
		}
		for k := range f.W {
			f.W[k] *= w
		}
		if _, err := sweep(ctx, s, f, upAndDown(w/g, g)...); err != nil {
			return fmt.Errorf("with G of size %g and w of size %g: %w", g, w, err)
		}
	}
	return nil
}

func checkBatch(ctx context.Context, s backends.FitSolver) error {
	var fits []conic.Fit
	for i, c := range knownFits() {
		fits = append(fits, c.fit, gaussianFit(i))
	}
	answers := make([]conic.FitSolution, len(fits))
	for _, q := range []conic.Query{{Budget: 0.7, Tol: batchTol}, {Budget: inf, Price: 0.6, Tol: batchTol}} {
		if err := backends.SolveBatch(ctx, s, fits, q, answers); err != nil {
			return err
		}
		for i := range fits {
			if _, err := certified(&fits[i], q, answers[i]); err != nil {
				return fmt.Errorf("fit %d: %w", i, err)
			}
		}
	}
	return during("an empty batch", backends.SolveBatch(ctx, s, nil, conic.Query{}, nil))
}

// checkFitReload wants the same bits whatever the solver held before.
func checkFitReload(ctx context.Context, s backends.FitSolver) error {
	var first []conic.FitSolution
	for seed := range 5 {
		again, err := sweep(ctx, s, gaussianFit(3), upAndDown(1, 1)...)
		_, otherErr := sweep(ctx, s, gaussianFit(seed), upAndDown(2, 2)...)
		if err := errors.Join(err, otherErr); err != nil {
			return err
		}
		if first == nil {
			first = again
		} else if !reflect.DeepEqual(first, again) {
			return errors.New("the answers depend on the fit that was loaded before")
		}
	}
	return nil
}

// checkFitCancellation lets a short solve either finish or report its context.
func checkFitCancellation(ctx context.Context, s backends.FitSolver) error {
	f := gaussianFit(3)
	q := conic.Query{Budget: 1, Tol: allowance(&f) / 2}
	if err := s.Load(&f); err != nil {
		return err
	}
	var answer conic.FitSolution
	err := s.Solve(cancelled(ctx), q, &answer)
	if errors.Is(err, context.Canceled) {
		err = s.Solve(ctx, q, &answer)
	}
	if err == nil {
		_, err = certified(&f, q, answer)
	}
	return err
}

func checkInvalidFits(ctx context.Context, s backends.FitSolver) error {
	var errs []error
	good, answers := gaussianFit(3), make([]conic.FitSolution, 2)
	for name, f := range map[string]conic.Fit{
		"NaN in G":      fitOf([]float64{1}, 1, math.NaN()),
		"Inf in w":      fitOf([]float64{inf}, 1, 1),
		"a short G":     fitOf([]float64{1}, 2, 1),
		"negative size": {Cols: -1},
	} {
		errs = append(errs, wantInvalid(name, s.Load(&f)),
			wantInvalid(name+" in a batch", backends.SolveBatch(ctx, s, []conic.Fit{good, f}, conic.Query{Budget: 1}, answers)))
	}
	errs = append(errs, s.Load(&good))
	for _, q := range []conic.Query{{Budget: -1}, {Budget: math.NaN()}, {Budget: inf}, {Price: -1}, {Price: inf}, {Tol: -1}} {
		errs = append(errs, wantInvalid(fmt.Sprintf("%+v", q), s.Solve(ctx, q, &answers[0])))
	}
	_, err := sweep(ctx, s, good, conic.Query{Budget: 1})
	return errors.Join(append(errs, during("after invalid input", err))...)
}
