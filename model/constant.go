package model

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/decimal"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// SumsToOne reports whether the rows of W sum to 1, so that anchors which all hold
// one value should give every sensor that value. It allows for entries that were
// rounded to a few digits, and passes over rows of zeros.
func (p *Problem) SumsToOne() bool {
	var rounded []int
	anyRow := false
	for i := range p.Sensors() {
		row := p.TargetValues(i)
		if vec.MaxAbs(row) == 0 {
			continue
		}
		departure := math.Abs(floats.Sum(row) - 1)
		if departure > maxRoundedSum {
			return false
		}
		if departure > unitSumTol {
			rounded = append(rounded, i)
		}
		anyRow = true
	}
	var digits decimal.Precision
	for _, i := range rounded {
		digits.Include(p.TargetValues(i))
	}
	return anyRow && !slices.ContainsFunc(rounded, func(i int) bool {
		row := p.TargetValues(i)
		return math.Abs(floats.Sum(row)-1) > digits.RoundingError(row)+unitSumTol
	})
}

// ConstantError is the largest |limit − 1| when every anchor holds 1, over the sensors
// whose target is not zero. It is +Inf if the limit cannot be computed.
func (p *Problem) ConstantError(ctx context.Context, w *Weights) (float64, error) {
	if err := p.checkWeights(w, Norms{}); err != nil {
		return 0, err
	}
	// The error e = limit − 1 solves e = Pe + ([B | P]·1 − 1), with the lag counted in P.
	system := fixedpoint.System{B: make([]float64, p.Sensors()), X: make([]float64, p.Sensors())}
	for i := range system.B {
		system.B[i] = floats.Sum(w.LinkWeights(i)) + w.self[i] + w.lagWeight(i) - 1
	}
	err := fixedpoint.Limit(ctx, sparse.Of(w.P()).PlusDiagonal(w.lag), system)
	if errors.Is(err, fixedpoint.ErrDiverges) {
		return inf, nil
	}
	largest := 0.0
	for i, e := range system.X {
		if vec.MaxAbs(p.TargetValues(i)) > 0 {
			largest = max(largest, math.Abs(e))
		}
	}
	return largest, err
}
