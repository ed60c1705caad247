package dense

import (
	"context"
	"errors"
	"math"
)

// The ways in which a factorisation fails.
var (
	ErrNotPositive = errors.New("the matrix is not positive definite")
	ErrSingular    = errors.New("the matrix has a pivot that is zero or not finite")
)

// Panel is the first rows [U₁ U₂] of the factor in A = UᵀSU, where U is upper
// triangular and S is a diagonal of signs. It is a step of a blocked or
// supernodal factorisation. What lies below U₁'s diagonal is scratch.
type Panel struct {
	U       Matrix
	Signs   []float64 // one for each row, or nil if A must be positive definite
	Threads int
}

// Factorise overwrites the first rows of A, which p.U holds, with those of U,
// and sets the signs. It does not pivot.
func (p *Panel) Factorise(ctx context.Context) error { return p.factorise(ctx, 0, p.U.Rows) }

// factorise takes the rows from lo to hi, which those above have updated.
func (p *Panel) factorise(ctx context.Context, lo, hi int) error {
	if hi-lo <= tileRows {
		return p.factoriseRows(lo, hi)
	}
	mid := lo + half(hi-lo)
	if err := p.factorise(ctx, lo, mid); err != nil {
		return err
	}
	p.subtractSquare(ctx, lo, mid, View(p.U, mid, mid, hi-mid, p.U.Cols-mid))
	if err := ctx.Err(); err != nil {
		return err
	}
	return p.factorise(ctx, mid, hi)
}

func (p *Panel) factoriseRows(lo, hi int) error {
	var factors [tileRows]float64
	for i := lo; i < hi; i++ {
		row, above := Row(p.U, i)[i:], p.U.Data[lo*p.U.Stride+i:]
		pivot := row[0]
		for k := range i - lo {
			v := above[k*p.U.Stride]
			factors[k] = sign(p.Signs, lo+k) * v
			pivot -= factors[k] * v
		}
		root, s, err := Pivot(pivot, p.Signs == nil)
		if err != nil {
			return err
		}
		if p.Signs != nil {
			p.Signs[i] = s
		}
		substitute(row, s/root, factors[:i-lo], above, p.U.Stride)
		row[0] = root
	}
	return nil
}

// Pivot splits a pivot into sign·root², or says why elimination cannot go on.
func Pivot(pivot float64, definite bool) (root, sign float64, err error) {
	switch {
	case pivot > 0 && pivot <= math.MaxFloat64:
		return math.Sqrt(pivot), 1, nil
	case definite:
		return 0, 0, ErrNotPositive
	case pivot < 0 && pivot >= -math.MaxFloat64:
		return math.Sqrt(-pivot), -1, nil
	}
	return 0, 0, ErrSingular
}

func sign(signs []float64, i int) float64 {
	if signs == nil {
		return 1
	}
	return signs[i]
}

// Schur subtracts U₂ᵀSU₂ from the upper triangle of C, and spoils the lower one.
// It leaves C unfinished if ctx ends.
func (p *Panel) Schur(ctx context.Context, c Matrix) {
	mustFit(c.Rows == p.U.Cols-p.U.Rows && c.Cols == c.Rows)
	if c.Rows > 0 {
		p.subtractSquare(ctx, 0, p.U.Rows, c)
	}
}

// subtractSquare takes from C the first rows of VᵀSV, where V is U's rows from
// lo to hi, in its columns from hi on.
func (p *Panel) subtractSquare(ctx context.Context, lo, hi int, c Matrix) {
	v := plain(p.U).from(lo, hi)
	update := product{-1, v.transposed(), v, c, hi - lo, upper}
	if p.Signs != nil {
		signed, borrowed := borrow(&copies, hi-lo, c.Rows)
		defer copies.Put(borrowed)
		for k, s := range p.Signs[lo:hi] {
			copy(Row(signed, k), v.from(k, 0).data)
			rescale(Row(signed, k), s)
		}
		update.a = plain(signed).transposed()
	}
	update.run(ctx, p.Threads)
}

// Forward eliminates the panel from X = [X₁; X₂]: with Y = U₁⁻ᵀX₁, it sets X₁ = SY
// and subtracts U₂ᵀY from X₂.
func (p *Panel) Forward(x1, x2 Matrix) {
	mustFit(x1.Rows == p.U.Rows && x1.Rows+x2.Rows == p.U.Cols && x1.Cols == x2.Cols)
	ctx, u := context.Background(), plain(p.U)
	forward(ctx, p.Threads, u.transposed(), x1)
	if x2.Rows > 0 {
		update := product{-1, u.from(0, x1.Rows).transposed(), plain(x1), x2, x1.Rows, whole}
		update.run(ctx, p.Threads)
	}
	for i, s := range p.Signs {
		rescale(Row(x1, i), s)
	}
}

// Backward sets X₁ = U₁⁻¹(X₁ − U₂X₂).
func (p *Panel) Backward(x1, x2 Matrix) {
	mustFit(x1.Rows == p.U.Rows && x1.Rows+x2.Rows == p.U.Cols && x1.Cols == x2.Cols)
	ctx, u := context.Background(), plain(p.U)
	if x2.Rows > 0 {
		update := product{-1, u.from(0, x1.Rows), plain(x2), x1, x2.Rows, whole}
		update.run(ctx, p.Threads)
	}
	backward(ctx, p.Threads, u, x1)
}
