package recipes

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// bandSystem is D^(−½)·Z·D^(−½). Its unit diagonal makes the iteration and its
// tolerance independent of Z's units.
type bandSystem struct {
	n, width int // width is L
	entries  []matrixEntry
	roots    []float64 // √D
	*numbering
}

func newBandSystem(z mat.Matrix) (*bandSystem, error) {
	entries, roots, err := systemMatrix(z)
	if err != nil {
		return nil, err
	}
	for i, d := range roots {
		if d < 0 {
			return nil, fmt.Errorf("%w: the matrix is not positive definite: its diagonal holds %g in row %d", model.ErrInvalid, d, i+1)
		}
		roots[i] = math.Sqrt(d)
	}
	b := &bandSystem{n: len(roots), entries: entries, roots: roots, numbering: ownNumbering(len(roots))}
	for at, e := range entries {
		mirror, unit := z.At(e.col, e.row), roots[e.row]*roots[e.col]
		if math.Abs(e.value-mirror) > symmetryTolerance*unit {
			return nil, fmt.Errorf("%w: the matrix is not symmetric: entry (%d, %d) is %g, but entry (%d, %d) is %g",
				model.ErrInvalid, e.row+1, e.col+1, e.value, e.col+1, e.row+1, mirror)
		}
		entries[at].value = (e.value/unit + mirror/unit) / 2
		b.width = max(b.width, e.row-e.col, e.col-e.row)
	}
	return b, nil
}

func (b *bandSystem) fits() bool { return b.width+1 <= maxStoredEntries/b.n }

// requireRoom asks for the bands of an inversion, and for its sliding block.
func (b *bandSystem) requireRoom() error {
	if !b.fits() {
		return fmt.Errorf("%w: %d rows at a bandwidth of %d are more than %d entries", model.ErrInvalid, b.n, b.width, maxStoredEntries)
	}
	n, width := float64(b.n), float64(b.width+1)
	return requireMemory(fmt.Sprintf("inverting %d rows at a bandwidth of %d", b.n, b.width), numberBytes*width*(inversionBands*n+width))
}

// newBand returns storage for a symmetric band, laid out as in mat.SymBandDense.
func (b *bandSystem) newBand() []float64 { return make([]float64, b.n*(b.width+1)) }

// row returns the entries (i, i) to (i, i+L) of a band, as far as they exist.
func (b *bandSystem) row(band []float64, i int) []float64 {
	return band[i*(b.width+1):][:min(b.width+1, b.n-i)]
}

// gershgorin bounds the greatest eigenvalue.
func (b *bandSystem) gershgorin() float64 {
	sums := make([]float64, b.n)
	for _, e := range b.entries {
		sums[e.row] += math.Abs(e.value)
	}
	return vec.MaxAbs(sums)
}

// directInverse finds the band of the inverse from the Cholesky factor, Z = UᵀU.
// US = U⁻ᵀ is lower triangular, which gives S row by row from the last: the
// equations of Takahashi, Fagan and Chin (1973).
func (b *bandSystem) directInverse(ctx context.Context) ([]float64, error) {
	z := mat.NewSymBandDense(b.n, b.width, nil)
	for _, e := range b.entries {
		z.SetSymBand(e.row, e.col, e.value)
	}
	factor, ok := lapack64.Pbtrf(z.RawSymBand())
	if !ok {
		return nil, fmt.Errorf("%w: the matrix is not positive definite", model.ErrInvalid)
	}
	s := b.newBand()
	for i := b.n - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		u, row := b.row(factor.Data, i), b.row(s, i)
		for k := 1; k < len(row); k++ {
			below := b.row(s, i+k)[:len(row)-k]
			row[k] -= vec.Dot(below, u[k:]) / u[0]
			vec.AddScaled(row[k+1:], -u[k]/u[0], below[1:])
		}
		row[0] = (1/u[0] - vec.Dot(u[1:], row[1:])) / u[0]
		if !(row[0] < largestInverseDiagonal) {
			return nil, fmt.Errorf("%w: the matrix is not positive definite: it is singular to working precision", model.ErrInvalid)
		}
	}
	return s, nil
}

// distance is the largest |S[i,j] − R[i,j]| / √(R[i,i]·R[j,j]), or NaN.
func (b *bandSystem) distance(s, r []float64) (worst float64) {
	for i := range b.n {
		got, want := b.row(s, i), b.row(r, i)
		for k, v := range got {
			worst = max(worst, (v-want[k])*(v-want[k])/(want[0]*r[(i+k)*(b.width+1)]))
		}
	}
	return math.Sqrt(worst)
}

// unscale turns s, in place, into the band of Z⁻¹.
func (b *bandSystem) unscale(s []float64) (*mat.SymBandDense, error) {
	for i := range b.n {
		row := b.row(s, i)
		for k := range row {
			row[k] /= b.roots[i] * b.roots[i+k]
			if !vec.Finite(row[k]) {
				return nil, fmt.Errorf("%w: entry (%d, %d) of the inverse overflows", model.ErrInvalid, b.order[i]+1, b.order[i+k]+1)
			}
		}
	}
	return mat.NewSymBandDense(b.n, b.width, s), nil
}
