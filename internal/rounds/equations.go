package rounds

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// A row is not divided by a diagonal entry below leastPivot of its other weights.
const leastPivot = 1e-8

// Equations is X = (P + Λ)X + BU for some weights, whether or not their rounds converge.
// Each row is relaxed so as to have no diagonal. That leaves the solution alone, and undoes
// any relaxation in the weights. Its methods fail with [fixedpoint.ErrSingular].
type Equations struct {
	Weights Weights
	Matrix  *sparse.Matrix
	Scale   []float64 // by row: the relaxation, which multiplies BU too
	// AtOnce is how many columns are held at a time, and share a factorisation.
	AtOnce int
}

// Columns describes a matrix with a row for each node, anchors first. It adds weight times
// a node's entries, from column first on, to sum.
type Columns func(sum []float64, weight float64, node, first int)

// EquationsOf states the equations, for eight columns at a time.
func EquationsOf(w Weights) *Equations {
	k, rows := int32(w.Anchors()), sparse.NewBuilder(w.Sensors(), NonzeroLinks(w))
	e := &Equations{Weights: w, Matrix: rows.Matrix(), Scale: make([]float64, w.Sensors()), AtOnce: 8}
	for i := range e.Scale {
		pivot, weights := 1-OwnWeight(w, i), w.LinkWeights(i)
		e.Scale[i] = 1 / pivot
		if math.Abs(pivot) <= leastPivot*vec.Norm1(weights) {
			e.Scale[i] = 1
			rows.Add(int32(i), 1-pivot)
		}
		for at, node := range w.Hears(i) {
			if node >= k && weights[at] != 0 {
				rows.Add(node-k, e.Scale[i]*weights[at])
			}
		}
		rows.EndRow()
	}
	return e
}

// NonzeroLinks counts the links that have a weight.
func NonzeroLinks(w Weights) (count int) {
	for i := range w.Sensors() {
		count += floats.Count(func(weight float64) bool { return weight != 0 }, w.LinkWeights(i))
	}
	return count
}

// OwnWeight is what a sensor puts on its own states, present and earlier.
func OwnWeight(w Weights, i int) float64 {
	if lag := w.LagWeights(); lag != nil {
		return w.SelfWeights()[i] + lag[i]
	}
	return w.SelfWeights()[i]
}

// CheckUnique fails unless there is just one solution.
func (e *Equations) CheckUnique(ctx context.Context) error {
	return fixedpoint.CheckRegular(ctx, e.Matrix, nil)
}

// Limit returns the fixed point for n sets of the anchors' states. It reads no other rows.
func (e *Equations) Limit(ctx context.Context, n int, anchors Columns) (*mat.Dense, error) {
	limit := mat.NewDense(len(e.Scale), n, nil)
	onlyAnchors := func(sum []float64, weight float64, node, first int) {
		if node < e.Weights.Anchors() {
			anchors(sum, weight, node, first)
		}
	}
	return limit, e.Deviations(ctx, n, onlyAnchors, limit.SetCol)
}

// Deviations gives use the limit less the wanted states, for n sets of states of all nodes.
// It solves E = PE + R, which keeps a small error accurate.
func (e *Equations) Deviations(ctx context.Context, n int, wanted Columns, use func(c int, deviation []float64)) error {
	w := e.Weights
	load := func(first int, block []fixedpoint.System) {
		residual := make([]float64, len(block))
		for i, scale := range e.Scale {
			clear(residual)
			heard := w.Hears(i)
			for at, weight := range w.LinkWeights(i) {
				if weight != 0 {
					wanted(residual, weight, int(heard[at]), first)
				}
			}
			wanted(residual, OwnWeight(w, i)-1, w.Anchors()+i, first)
			for c, s := range block {
				s.B[i] = scale * residual[c]
			}
		}
	}
	return fixedpoint.SolveColumns(ctx, e.Matrix, n, e.AtOnce, load, use)
}

// Identity is the columns of a unit matrix.
func Identity(sum []float64, weight float64, node, first int) {
	if c := node - first; c >= 0 && c < len(sum) {
		sum[c] += weight
	}
}

// Rows is the columns of a dense matrix.
func Rows(m *mat.Dense) Columns {
	return func(sum []float64, weight float64, node, first int) {
		vec.AddScaled(sum, weight, m.RawRowView(node)[first:])
	}
}

// Tracking gives use, for n sets of the anchors' speeds, the speeds S of the sensors' limits
// and how far the sensors stay behind them: (I − P − Λ)⁻¹(I + Λ)S.
func (e *Equations) Tracking(ctx context.Context, n int, anchors Columns, use func(speeds, lags []float64)) error {
	for first := 0; first < n; first += e.AtOnce {
		columns := min(e.AtOnce, n-first)
		speeds, err := e.Limit(ctx, columns, func(sum []float64, weight float64, node, from int) { anchors(sum, weight, node, first+from) })
		if err != nil {
			return err
		}
		load := func(_ int, block []fixedpoint.System) {
			for i, scale := range e.Scale {
				if lag := e.Weights.LagWeights(); lag != nil {
					scale *= 1 + lag[i]
				}
				for c, s := range block {
					s.B[i] = scale * speeds.At(i, c)
				}
			}
		}
		column := make([]float64, len(e.Scale))
		err = fixedpoint.SolveColumns(ctx, e.Matrix, columns, columns, load, func(c int, lags []float64) { use(mat.Col(column, c, speeds), lags) })
		if err != nil {
			return err
		}
	}
	return nil
}
