package sparseprogram

import (
	"context"
	"math"

	"github.com/hdc/hdc/model/conic"
)

// run is the progress of one Solve.
type run struct {
	*solver
	best      conic.Solution
	bestPoint point
	bestError float64
}

func (s *solver) run(ctx context.Context) conic.Solution {
	r := run{s, conic.Solution{Status: conic.Stopped}, s.form.newPoint(), math.Inf(1)}
	a := s.admm
	r.checkPoint(a.point, a.point)
	nextPolish := coldWait
	if s.warm {
		nextPolish = warmWait
	}
	for !r.over(ctx) {
		a.iterate()
		r.best.Phases.ADMM++
		if a.total%checkEvery == 0 || r.left() == 0 {
			q := r.checkPoint(a.point, a.origin)
			a.errorRatio = (q.PrimalError + s.tol) / (q.DualError + s.tol)
		}
		if s.polishes && a.total == barrierWait && s.form.suitsBarrier() && !r.over(ctx) {
			r.followPath(ctx)
		}
		if s.polishes && a.total == nextPolish {
			r.polish(ctx, polishBudget)
			nextPolish *= waitGrowth
		}
	}
	if r.best.Status == conic.Infeasible || r.best.Status == conic.Unbounded {
		clear(r.bestPoint.u) // a diverging point is no place to start from
		clear(r.bestPoint.y)
		a.gamma = a.firstStep
	}
	a.moveTo(r.bestPoint)
	r.best.Iterations = r.best.Phases.Total()
	s.warm = r.best.Status == conic.Optimal
	return r.best
}

func (r *run) over(ctx context.Context) bool {
	return r.best.Status != conic.Stopped || r.left() <= 0 || ctx.Err() != nil
}

// left is the number of iterations that may still be spent.
func (r *run) left() int { return r.limit - r.best.Phases.Total() }

// checkPoint checks p against the program's own data and keeps it if it is the best
// so far. If p is not optimal, the way from earlier to p may prove that no point is.
func (r *run) checkPoint(p, earlier point) conic.Quality {
	f := r.form
	x, y := f.variables(p.u), f.multipliers(p.y)
	q := r.program.Check(x, y)
	if worst := max(q.PrimalError, q.DualError, q.Gap); worst < r.bestError {
		r.best.X, r.best.Y, r.bestError = x, y, worst
		r.bestPoint.copyFrom(p)
	}
	if q.Within(r.tol) {
		r.best.Status = conic.Optimal
	} else if ray := findRay(p.y, earlier.y, f.provesInfeasible); ray != nil {
		r.best.Status, r.best.X, r.best.Y = conic.Infeasible, nil, f.multipliers(ray)
	} else if ray := findRay(p.u, earlier.u, f.provesDescent); ray != nil {
		r.best.Status, r.best.X, r.best.Y = conic.Unbounded, f.variables(ray), nil
	}
	return q
}
