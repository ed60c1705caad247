package descent

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design/internal/directions"
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// softness is the p of the p-norm that stands for the largest of the sensors' errors.
const softness = 12

// accuracy is the objective for the steady-state error: the logarithm of a soft maximum
// of the row sums of |E|, where E = (I − P)⁻¹R is the limit less the values F. With
// Λ = (I − P)⁻ᵀ·∂objective/∂E, the slope by the weight of sensor i on node j is Λᵢ·(F + E)ⱼ.
type accuracy struct {
	layout     directions.Layout
	values     *mat.Dense
	rowSums    []float64 // of the true target, over those of the values; may be nil
	forward    *iteration
	transposed *unroll.Pattern
	mirrored   []int // for each entry of transposed, the entry of forward
	weights    []float32
	solver     unroll.Solver
	source     []unroll.Lanes
	errors     *mat.Dense // E
	sums       []float64  // its row sums of magnitudes

	gradient []float64 // by flat weight
	largest  float64   // the largest row sum
}

func newAccuracy(layout directions.Layout, values *mat.Dense, rowSums []float64, it *iteration) *accuracy {
	m := layout.Network.Sensors()
	_, columns := values.Dims()
	a := &accuracy{
		layout: layout, values: values, rowSums: rowSums, forward: it, weights: make([]float32, len(it.weights)),
		source: make([]unroll.Lanes, m), errors: mat.NewDense(m, columns, nil), sums: make([]float64, m),
		gradient: make([]float64, layout.Start(m)),
	}
	a.transposed, a.mirrored = it.pattern.Transposed()
	return a
}

// blocks is how many runs of 16 columns one solve takes.
func (a *accuracy) blocks() int { return (a.errors.RawMatrix().Cols + unroll.Width - 1) / unroll.Width }

// evaluate solves by running so many rounds.
func (a *accuracy) evaluate(flat []float64, rounds int) {
	a.findErrors(flat, rounds)
	a.largest = max(vec.MaxAbs(a.sums), smallestError)
	// The slope of log‖s‖ₚ by sᵢ is sᵢᵖ⁻¹/Σsᵖ. Here it is in units of 1/largest.
	total := 0.0
	for i, sum := range a.sums {
		share := sum / a.largest
		a.sums[i] = math.Pow(share, softness-1)
		total += a.sums[i] * share
	}
	for k, from := range a.mirrored {
		a.weights[k] = a.forward.weights[from]
	}
	clear(a.gradient)
	for first := 0; first < a.errors.RawMatrix().Cols; first += unroll.Width {
		a.addSlopes(first, rounds, 1/(max(total, 1)*a.largest))
	}
}

// block returns up to 16 of a row's columns, from first on.
func block(m *mat.Dense, row, first int) []float64 {
	rest := m.RawRowView(row)[first:]
	return rest[:min(len(rest), unroll.Width)]
}

func (a *accuracy) findErrors(flat []float64, rounds int) {
	anchors := a.layout.Network.Anchors()
	clear(a.sums)
	for first := 0; first < a.errors.RawMatrix().Cols; first += unroll.Width {
		for row, i := range a.forward.sensors {
			var lanes [unroll.Width]float64
			own := block(a.values, anchors+i, first)
			residual := lanes[:len(own)]
			vec.AddScaled(residual, -1, own)
			for place, weight := range a.layout.Row(flat, i) {
				vec.AddScaled(residual, weight, block(a.values, a.layout.Node(i, place), first))
			}
			for j, r := range lanes {
				a.source[row][j] = unroll.Guarded(r)
			}
		}
		for row, lanes := range a.solver.Solve(a.forward.pattern, a.forward.weights, a.source, rounds) {
			i := a.forward.sensors[row]
			errors := block(a.errors, i, first)
			for j := range errors {
				errors[j] = float64(lanes[j])
			}
			miss := a.miss(i, first)
			a.sums[i] += vec.Norm1(miss[:])
		}
	}
}

// miss is sensor i's limit less its true target, in the block of columns from first on.
func (a *accuracy) miss(i, first int) (lanes [unroll.Width]float64) {
	columns := copy(lanes[:], block(a.errors, i, first))
	if a.rowSums != nil {
		vec.AddScaled(lanes[:columns], 1-a.rowSums[i], block(a.values, a.layout.Network.Anchors()+i, first))
	}
	return lanes
}

// addSlopes adds one block's part of the gradient, with the sensors' shares in sums.
func (a *accuracy) addSlopes(first, rounds int, scale float64) {
	anchors := a.layout.Network.Anchors()
	for row, i := range a.forward.sensors {
		for j, e := range a.miss(i, first) {
			a.source[row][j] = unroll.Guarded(math.Copysign(a.sums[i], e))
		}
	}
	for row, lanes := range a.solver.Solve(a.transposed, a.weights, a.source, rounds) {
		i := a.forward.sensors[row]
		var scaled [unroll.Width]float64
		adjoint := scaled[:len(block(a.errors, i, first))]
		for j := range adjoint {
			adjoint[j] = scale * float64(lanes[j])
		}
		slopes := a.layout.Row(a.gradient, i)
		for place := range slopes {
			node := a.layout.Node(i, place)
			slopes[place] += vec.Dot(adjoint, block(a.values, node, first))
			if node >= anchors {
				slopes[place] += vec.Dot(adjoint, block(a.errors, node-anchors, first))
			}
		}
	}
}
