package sparseprogram

import (
	"context"

	"github.com/hdc/hdc/backends/native/internal/interior"
	"github.com/hdc/hdc/model/conic"
)

// suitsBarrier reports whether f is a linear program, and a large one.
func (f *form) suitsBarrier() bool { return len(f.cones) == 0 && f.m >= leastBarrierRows }

// followPath goes on from ADMM's point by the interior-point method, whose steps
// need several times fewer factorisations than polish does on a large one. If
// they fall short, ADMM goes on from the best point.
func (r *run) followPath(ctx context.Context) {
	f := r.form
	b := interior.New(interior.Program{Cost: f.cost, Lower: f.lower, Upper: f.upper, Equations: equations{r.newton.system, f.newDerivative()}}, r.admm.u, r.admm.y, r.admm.gamma)
	before, stalled := r.bestError, 0
	for steps := 0; steps < barrierBudget && stalled < maxStalls && b.Gap() > lastGap*r.tol; steps++ {
		if r.over(ctx) || b.Advance(ctx) != nil {
			break
		}
		r.best.Phases.InteriorPoint++
		if !(b.LastStep() > shortStep) {
			stalled++
		}
		if b.Gap() <= r.tol {
			r.checkRounded(b)
		}
	}
	if r.best.Status == conic.Stopped {
		r.checkRounded(b)
	}
	if r.bestError < before {
		r.admm.moveTo(r.bestPoint)
	}
}

// checkRounded prefers the point that lies exactly on the bounds that it has all but reached.
func (r *run) checkRounded(b *interior.Method) {
	for _, reach := range [...]float64{roundedShare * r.tol, 0} {
		u, y := b.Rounded(reach)
		p := point{u, y}
		if r.checkPoint(p, p).Within(r.tol) {
			return
		}
	}
}

// equations is the form's E for package interior.
type equations struct {
	*system
	metric *derivative
}

func (e equations) Times(r, u []float64)          { e.times(r, u) }
func (e equations) TransposeTimes(g, y []float64) { e.transposeTimes(g, y) }
func (e equations) Solve(r []float64)             { e.solve(r) }

func (e equations) Factorise(ctx context.Context, d []float64, shift float64) error {
	e.metric.diagonal = d
	return e.update(ctx, e.metric, shift)
}
