// Package persensor solves the fits of all sensors on a backend. In the ∞-norm P1 falls
// apart into one for each sensor:
//
//	δᵢ(ε) = min ‖Gp − w‖  subject to  ‖p‖₁ ≤ ε
package persensor

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// Sensors is the [envelope.Parts] in which each sensor is a part.
type Sensors struct {
	designer.Task
	workers []*Worker
	heights []float64
	// Under limits: the feasible rows with the least ‖p‖₁, whose residuals are the heights.
	fastest          *model.Weights
	span             envelope.Span
	solvedForFastest bool // whether any of them is not simply P = 0 with the best B
}

// New starts no solver yet, unless limits call for one. It fails if they cannot be met at any ε.
func New(ctx context.Context, t designer.Task) (*Sensors, error) {
	const chunk = 1 << 11
	sensors := t.Problem.Sensors()
	s := &Sensors{Task: t, heights: memory.Make[float64](sensors)}
	s.workers = make([]*Worker, min(parallel.Workers(t.Threads), sensors))
	if t.Problem.Scope() != model.NoLimits {
		if err := s.findFastest(ctx); err != nil {
			return nil, errors.Join(err, s.Close())
		}
		return s, nil
	}
	parallel.For(t.Threads, sensors, chunk, func(_, lo, hi int) {
		var row []float64
		for i := lo; i < hi; i++ {
			s.heights[i] = s.height(i, &row)
		}
	})
	return s, nil
}

// height is δᵢ(0): the norm of sensor i's target for the anchors that it does not hear.
func (s *Sensors) height(i int, scratch *[]float64) (norm float64) {
	anchors, values := s.Problem.TargetEntries(i)
	row := append((*scratch)[:0], values...)
	*scratch = row
	for _, node := range s.Problem.Hears(i) {
		if int(node) >= s.Problem.Anchors() {
			break
		} else if at, found := slices.BinarySearch(anchors, node); found {
			row[at] = 0
		}
	}
	if !s.euclidean() {
		return vec.Norm1(row)
	}
	for _, w := range row {
		norm = math.Hypot(norm, w)
	}
	return norm
}

func (s *Sensors) euclidean() bool { return s.Norms.Residual == model.ResidualL2 }

// Heights gives each sensor's δᵢ(0).
func (s *Sensors) Heights() []float64 { return s.heights }

// Slack is 0 for linear fits, whose breakpoints can all be found.
func (s *Sensors) Slack() float64 {
	if s.euclidean() {
		return curvedSlack(s.Tolerances)
	}
	return 0
}

// Prober returns a worker.
func (s *Sensors) Prober(ctx context.Context, worker int) (envelope.Prober, error) {
	return s.Worker(ctx, worker)
}

// SensorsOf returns the parts, which are sensors.
func (s *Sensors) SensorsOf(parts []int) []int { return parts }

// SumsOfP gives the row sums of |P|.
func (s *Sensors) SumsOfP(weights *model.Weights) []float64 { return designer.RowNorms(weights) }

// Warnings spots the front δ = (1−ε)‖W‖. A sensor that hears none of the anchors
// in its target has only PW to build it from, and ‖PW‖ ≤ ε‖W‖.
func (s *Sensors) Warnings() []hint.Message {
	tallest, whole := slices.Max(s.heights), s.largestRow()
	if whole == 0 || s.solvedForFastest || tallest < whole*straightShare {
		return nil
	}
	return []hint.Message{hint.Sprintf("the front is a straight line, and the cost is %.4g at every ε, no better than doing nothing: "+
		"sensor %q has the largest row of the target but hears no anchor in it, "+
		"and with ‖P‖ ≤ ε its neighbours can supply only that share of the row; try %v, or %v",
		whole, s.Problem.SensorName(slices.Index(s.heights, tallest)), hint.Design, hint.WeightedNorm)}
}

// largestRow is the size of W in the residual's norm.
func (s *Sensors) largestRow() (norm float64) {
	if !s.euclidean() {
		return s.Unit
	}
	for i := range s.heights {
		norm = max(norm, s.Norms.Residual.Of(s.Problem.TargetValues(i)))
	}
	return norm
}

// Work totals the backend's pivots or steps so far.
func (s *Sensors) Work() (total designer.Work) {
	for _, w := range s.workers {
		if w != nil {
			total.Add(w.work.Iterations, w.work.Phases)
		}
	}
	return total
}

// Close frees the solvers that were started.
func (s *Sensors) Close() (err error) {
	for _, w := range s.workers {
		if w != nil && w.solver != nil {
			err = errors.Join(err, w.solver.Close())
		}
	}
	return err
}
