// Package model describes a learning problem, states it as programs for a
// solver, and certifies the answers.
//
// A [Network] has K anchors, whose states U are fixed, and M sensors that repeat
// X ← PX + BU over its links. A [Problem] adds the M×K target W, and asks for
// [Weights] B and P under which X converges to WU. With the residual
// R = B + PW − W, the two programs are
//
//	P1(ε): minimise ‖R‖ subject to ‖P‖ ≤ ε
//	P2(δ): minimise ‖P‖ subject to ‖R‖ ≤ δ
//
// and the cost ‖R‖/(1−‖P‖) bounds the steady-state error. The letters are those
// of Khan, Kar and Moura, "Higher Dimensional Consensus: Learning in Large-Scale
// Networks".
//
// Make a problem with a [Builder] or [FromGraph] and hand it to package front.
// To restrict the weights, give it a [Limit].
package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// Problem is a network and the result wanted at each of its sensors. It never
// changes once made.
type Problem struct {
	*Network
	target
	targetNorm float64
	// flushSubnormals means that W has subnormal entries, all far below its rounding error.
	flushSubnormals bool

	stated []Limit
	limits *limits // nil if none are stated
}

// NewProblem pairs a network with its target, which has a row per sensor and a
// column per anchor. A *mat.Dense is not copied, and must not change afterwards.
// A target with many anchors that is mostly zeros is held sparse. Give a large one as a mat.NonZeroDoer.
func NewProblem(network *Network, target mat.Matrix) (*Problem, error) {
	if network == nil || absent.Matrix(target) {
		return nil, fmt.Errorf("%w: a problem needs both a network and a target", ErrInvalid)
	}
	m, k := network.Sensors(), network.Anchors()
	if m == 0 || k == 0 {
		return nil, fmt.Errorf("%w: a problem needs at least one anchor and one sensor, and has %d and %d", ErrInvalid, k, m)
	}
	if rows, cols := target.Dims(); rows != m || cols != k {
		return nil, fmt.Errorf("%w: the target is %d×%d, but there are %d sensors and %d anchors", ErrInvalid, rows, cols, m, k)
	}
	stored, err := newTarget(target)
	if err != nil {
		return nil, err
	}
	p := &Problem{Network: network, target: stored}
	chunks := parallel.Chunks(m, sensorsPerChunk)
	norms, subnormal := make([]float64, chunks), make([]bool, chunks)
	err = parallel.Try(0, m, sensorsPerChunk, func(_, lo, hi int) (err error) {
		norms[lo/sensorsPerChunk], subnormal[lo/sensorsPerChunk], err = p.surveyRows(lo, hi)
		return err
	})
	if err != nil {
		return nil, err
	}
	p.targetNorm = slices.Max(norms)
	p.flushSubnormals = p.targetNorm > minNormToFlush && slices.Contains(subnormal, true)
	return p, nil
}

// surveyRows finds the largest norm of some rows of W, and whether they have a subnormal entry.
func (p *Problem) surveyRows(lo, hi int) (largest float64, subnormal bool, err error) {
	for i := lo; i < hi; i++ {
		row := p.TargetValues(i)
		norm := vec.Norm1(row)
		if !(norm <= maxTarget) {
			return 0, false, p.targetError(i)
		}
		if norm > largest {
			largest = norm
		}
		subnormal = subnormal || slices.ContainsFunc(row, isSubnormal)
	}
	return largest, subnormal, nil
}

// targetError names the worst entry of row i.
func (p *Problem) targetError(i int) error {
	row, worst := p.TargetRow(i), 0
	for k, v := range row {
		if math.IsNaN(v) || math.Abs(v) > math.Abs(row[worst]) {
			worst = k
		}
	}
	return fmt.Errorf("%w: the target of sensor %q for anchor %q is %g; a row's magnitudes must sum to at most %g",
		ErrInvalid, p.SensorName(i), p.Name(worst), row[worst], maxTarget)
}

// unit is 1, or a power of two near ‖W‖ where that is too large or too small for solvers' tolerances.
func (p *Problem) unit() float64 {
	if p.targetNorm < minUnscaledNorm || p.targetNorm > maxUnscaledNorm {
		return 1 / vec.UnitScale(p.targetNorm)
	}
	return 1
}
