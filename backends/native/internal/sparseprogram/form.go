package sparseprogram

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/gram"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// form is a program, equilibrated and with a slack for each row:
//
//	minimise cᵀu  subject to  Eu = 0, u ∈ C,  where u = (x, z) and E = [A −I].
type form struct {
	n, m     int // variables and rows
	rowStart []int
	col      []int32
	coef     []float64
	cost     []float64
	unit     []float64 // the program's own x and z are unit·u
	set
}

// point is an estimate of the solution u and of the multipliers y of Eu = 0.
type point struct{ u, y []float64 }

func (f *form) newPoint() point { return point{f.newVector(), make([]float64, f.m)} }

func (f *form) newVector() []float64 { return make([]float64, f.n+f.m) }

func (p point) copyFrom(q point) {
	copy(p.u, q.u)
	copy(p.y, q.y)
}

func newForm(p *conic.Program) *form {
	f := &form{n: len(p.Variables), m: len(p.Rows), rowStart: []int{0}}
	f.cost, f.unit, f.set = f.newVector(), slices.Repeat([]float64{1}, f.n+f.m), set{lower: f.newVector(), upper: f.newVector()}
	for _, c := range p.Cones {
		f.cones = append(f.cones, append(cone{c.Head}, c.Tail...))
	}
	terms := 0
	for _, row := range p.Rows {
		terms += len(row.Terms)
	}
	f.col, f.coef = make([]int32, 0, terms), make([]float64, 0, terms)
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			if t.Coef != 0 {
				f.col, f.coef = append(f.col, int32(t.Var)), append(f.coef, t.Coef)
			}
		}
		f.rowStart = append(f.rowStart, len(f.col))
	}
	f.equilibrate()
	for j, v := range p.Variables {
		f.cost[j] = v.Cost * f.unit[j]
		f.setBounds(j, v.Lower, v.Upper)
	}
	for i, row := range p.Rows {
		f.setBounds(f.n+i, row.Lower, row.Upper)
	}
	return f
}

func (f *form) setBounds(j int, lower, upper float64) {
	f.lower[j], f.upper[j] = lower/f.unit[j], upper/f.unit[j]
}

func (f *form) row(i int) (cols []int32, coefs []float64) {
	start, end := f.rowStart[i], f.rowStart[i+1]
	return f.col[start:end], f.coef[start:end]
}

// entries lists the places of A's coefficients.
func (f *form) entries() []gram.Entry {
	entries := make([]gram.Entry, 0, len(f.col))
	for i := range f.m {
		cols, _ := f.row(i)
		for _, j := range cols {
			entries = append(entries, gram.Entry{Row: int32(i), Col: j})
		}
	}
	return entries
}

// times sets r to Eu.
func (f *form) times(r, u []float64) {
	for i := range r {
		sum := -u[f.n+i]
		cols, coefs := f.row(i)
		for at, j := range cols {
			sum += coefs[at] * u[j]
		}
		r[i] = sum
	}
}

// transposeTimes sets g to Eᵀy.
func (f *form) transposeTimes(g, y []float64) {
	clear(g)
	for i, v := range y {
		cols, coefs := f.row(i)
		for at, j := range cols {
			g[j] += coefs[at] * v
		}
		g[f.n+i] = -v
	}
}

// variables returns u's x in the program's units.
func (f *form) variables(u []float64) []float64 {
	x := make([]float64, f.n)
	for j := range x {
		x[j] = u[j] * f.unit[j]
	}
	return x
}

// multipliers returns y in the program's units, with zero for each multiplier of a missing bound.
func (f *form) multipliers(y []float64) []float64 {
	own := make([]float64, f.m)
	for i, v := range y {
		if vec.Finite(f.minimisingBound(f.n+i, v)) {
			own[i] = v / f.unit[f.n+i]
		}
	}
	return own
}

func norm(x []float64) float64 { return math.Sqrt(vec.Dot(x, x)) }

func distance(x, y []float64) float64 {
	sum := 0.0
	for i, v := range x {
		sum += (v - y[i]) * (v - y[i])
	}
	return math.Sqrt(sum)
}

func clamp(v, low, high float64) float64 { return max(low, min(high, v)) }
