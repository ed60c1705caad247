package weighted

import (
	"context"
	"math"

	"github.com/hdc/hdc/front/internal/fits"
	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// improve gives each of the sensors its best response to z. It writes only to
// their own rows.
func (p *policy) improve(ctx context.Context, worker int, sensors []int32, responses []response) error {
	w, err := p.sensors.Worker(ctx, worker)
	if err != nil {
		return err
	}
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: fitTol(p.Tolerances, p.price)}
	var batched [fits.BatchSize]int // indexes into sensors
	for next := 0; next < len(sensors); {
		count := 0
		for entries := 0; next < len(sensors) && count < fits.BatchSize && entries < fits.BatchEntries; next++ {
			if i := int(sensors[next]); p.zeroIsOptimal(i) {
				w.Row = vec.Zeros(w.Row, len(task.HeardSensors(p.Problem.Network, i)))
				responses[next] = p.respond(i, w.Row, p.heights[i], p.heights[i])
			} else {
				scaledFit(&p.Task, i, p.z, &w.Fits[count])
				batched[count] = next
				entries += len(w.Fits[count].G)
				count++
			}
		}
		if err := w.SolveBatch(ctx, count, q); err != nil {
			return err
		}
		for b, at := range batched[:count] {
			i, s := int(sensors[at]), &w.Solutions[b]
			bounds := w.Fits[b].Certify(s, q.Budget)
			for j, node := range task.HeardSensors(p.Problem.Network, i) {
				s.P[j] /= p.z[int(node)-p.Problem.Anchors()]
			}
			responses[at] = p.respond(i, s.P, bounds.Residual, bounds.Lower(q))
		}
	}
	return nil
}

// zeroIsOptimal proves p = 0 optimal: no neighbour's row of W can remove
// as much residual as its z costs.
func (p *policy) zeroIsOptimal(i int) bool {
	for _, node := range task.HeardSensors(p.Problem.Network, i) {
		if j := int(node) - p.Problem.Anchors(); p.rowNorms[j] > p.z[j] {
			return p.heights[i] == 0
		}
	}
	return true
}

// scaledFit makes sensor i's fit without its own column, and with column j divided
// by zⱼ, so that the price of its weights is 1.
func scaledFit(t *task.Task, i int, z []float64, f *conic.Fit) {
	t.Problem.Fit(i, t.Norms.Residual, f)
	heard := task.HeardSensors(t.Problem.Network, i)
	for k := range f.Rows {
		from, to := f.G[k*f.Cols:][:len(heard)], f.G[k*len(heard):][:len(heard)]
		for j, node := range heard {
			to[j] = from[j] / z[int(node)-t.Problem.Anchors()]
		}
	}
	f.Cols, f.G = len(heard), f.G[:f.Rows*len(heard)]
}

// respond adopts row, whose residual is given, if it clearly beats the present
// one. lower bounds the value of every row.
func (p *policy) respond(i int, row []float64, residual, lower float64) response {
	kept := p.value(i, task.RowOfP(p.weights, i), p.residuals[i])
	offered := p.value(i, row, residual)
	changed := offered < kept-tie(p.Tolerances, p.price, p.heights[i]+kept)
	if changed {
		//lint:ignore SA1019 no other call turns the answer to one fit into weights.
		p.Problem.ApplyFit(p.weights, i, append(row, 0))
		p.residuals[i] = residual
		kept = offered
	}
	p.gaps[i] = max(kept-lower, 0)
	return response{kept + p.price, changed}
}

// value is residual + Σⱼ|pⱼ|zⱼ.
func (p *policy) value(i int, row []float64, residual float64) float64 {
	for j, node := range task.HeardSensors(p.Problem.Network, i) {
		residual += math.Abs(row[j]) * p.z[int(node)-p.Problem.Anchors()]
	}
	return residual
}
