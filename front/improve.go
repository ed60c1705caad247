package front

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// improve gives each of the sensors its best response to z. It writes only to
// their own rows.
func (p *policy) improve(ctx context.Context, worker int, sensors []int32, responses []response) error {
	w, err := p.fits.worker(ctx, worker)
	if err != nil {
		return err
	}
	// A gap g in the fits moves z by a share g/λ, but the columns differ in size
	// by up to ‖W‖/λ, which magnifies rounding as much.
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: min(max(1e-5*p.price, 1e-13*p.unit*(p.unit/p.price)), p.tol/2)}
	var batched [batchSize]int // indexes into sensors
	for next := 0; next < len(sensors); {
		count := 0
		for entries := 0; next < len(sensors) && count < batchSize && entries < batchEntries; next++ {
			if i := int(sensors[next]); p.neighboursAreNoHelp(i) {
				w.row = vec.Zeros(w.row, len(heardSensors(p.problem.Network, i)))
				responses[next] = p.respond(i, w.row, p.fits.unheard[i], p.fits.unheard[i])
			} else {
				p.state(i, &w.fits[count])
				batched[count], entries, count = next, entries+len(w.fits[count].G), count+1
			}
		}
		if err := w.solveBatch(ctx, count, q); err != nil {
			return err
		}
		for b, at := range batched[:count] {
			i, s := int(sensors[at]), &w.solutions[b]
			bounds := w.fits[b].Certify(s, q.Budget)
			for j, node := range heardSensors(p.problem.Network, i) {
				s.P[j] /= p.z[int(node)-p.problem.Anchors()]
			}
			responses[at] = p.respond(i, s.P, bounds.Residual, bounds.Lower(q))
		}
	}
	return nil
}

// neighboursAreNoHelp proves p = 0 optimal: no neighbour's row of W can remove
// as much residual as its z costs.
func (p *policy) neighboursAreNoHelp(i int) bool {
	for _, node := range heardSensors(p.problem.Network, i) {
		if j := int(node) - p.problem.Anchors(); p.rowNorms[j] > p.z[j] {
			return p.fits.unheard[i] == 0
		}
	}
	return true
}

// state makes sensor i's fit without its own column, and with column j divided
// by zⱼ, so that the price of its weights is 1.
func (p *policy) state(i int, f *conic.Fit) {
	p.problem.Fit(i, p.Norms.Residual, f)
	heard := heardSensors(p.problem.Network, i)
	for k := range f.Rows {
		from, to := f.G[k*f.Cols:][:len(heard)], f.G[k*len(heard):][:len(heard)]
		for j, node := range heard {
			to[j] = from[j] / p.z[int(node)-p.problem.Anchors()]
		}
	}
	f.Cols, f.G = len(heard), f.G[:f.Rows*len(heard)]
}

// respond adopts row, whose residual is given, if it clearly beats the present
// one. lower bounds the value of every row.
func (p *policy) respond(i int, row []float64, residual, lower float64) response {
	kept, offered := p.value(i, rowOfP(p.weights, i), p.residuals[i]), p.value(i, row, residual)
	tie := min(p.Tol/10*p.price, p.tol/10) + 1e-14*(p.fits.unheard[i]+kept)
	changed := offered < kept-tie
	if changed {
		p.problem.ApplyFit(p.weights, i, append(row, 0))
		p.residuals[i], kept = residual, offered
	}
	p.gaps[i] = max(kept-lower, 0)
	return response{kept + p.price, changed}
}

// value is residual + Σⱼ|pⱼ|zⱼ.
func (p *policy) value(i int, row []float64, residual float64) float64 {
	for j, node := range heardSensors(p.problem.Network, i) {
		residual += math.Abs(row[j]) * p.z[int(node)-p.problem.Anchors()]
	}
	return residual
}
