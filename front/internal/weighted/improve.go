package weighted

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// improveChunk is the number of sensors that a goroutine improves at a time.
const improveChunk = 32

// improveAll is improve on all threads.
func (p *policy) improveAll(ctx context.Context, sensors []int32) error {
	return parallel.Try(p.Threads, len(sensors), improveChunk, func(worker, lo, hi int) error {
		return p.improve(ctx, worker, sensors[lo:hi])
	})
}

// improve gives each of the sensors its best response to z, by the cheapest means that
// proves it. It writes only to their own rows.
func (p *policy) improve(ctx context.Context, worker int, sensors []int32) error {
	w, err := p.sensors.Worker(ctx, worker)
	if err != nil {
		return err
	}
	summarised, whole := make([]int, 0, improveChunk), make([]int, 0, improveChunk)
	for _, sensor := range sensors {
		switch i := int(sensor); {
		case p.keepByBound(i):
		case p.Problem.Scope() == model.NoLimits && p.zeroIsOptimal(i):
			w.Row = vec.Zeros(w.Row, len(designer.HeardSensors(p.Problem.Network, i))+1)
			p.respond(i, w.Row, p.heights[i], p.heights[i])
		case p.summaries.has(i):
			summarised = append(summarised, i)
		default:
			whole = append(whole, i)
		}
	}
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: fitTol(p.Tolerances, p.price)}
	err = solveEach(ctx, w, summarised, q, p.scaledSummary, func(i int, f *conic.Fit, s *conic.FitSolution) {
		if !p.keepIfNear(i, f.Certify(s, q.Budget).Lower(q)) {
			whole = append(whole, i)
		}
	})
	if err != nil {
		return err
	}
	state := func(i int, f *conic.Fit) { scaledFit(&p.Task, i, p.z, f) }
	return solveEach(ctx, w, whole, q, state, func(i int, f *conic.Fit, s *conic.FitSolution) {
		bounds := f.Certify(s, q.Budget)
		if f.Limits == nil {
			p.summarise(i, f, s.Y)
			for j, node := range designer.HeardSensors(p.Problem.Network, i) {
				s.P[j] /= p.z[int(node)-p.Problem.Anchors()] + p.Charge(i, j)
			}
			s.P = append(s.P, 0)
		}
		p.respond(i, s.P, bounds.Residual, bounds.Lower(q))
	})
}

// solveEach states a fit for each of the sensors, solves them in batches, and hands each
// answer to use.
func solveEach(ctx context.Context, w *persensor.Worker, sensors []int, q conic.Query,
	state func(i int, f *conic.Fit), use func(i int, f *conic.Fit, s *conic.FitSolution)) error {
	for len(sensors) > 0 {
		count := 0
		for entries := 0; count < min(len(sensors), persensor.BatchSize) && entries < persensor.BatchEntries; count++ {
			state(sensors[count], &w.Fits[count])
			entries += len(w.Fits[count].G)
		}
		if err := w.SolveBatch(ctx, count, q); err != nil {
			return err
		}
		for b, i := range sensors[:count] {
			use(i, &w.Fits[b], &w.Solutions[b])
		}
		sensors = sensors[count:]
	}
	return nil
}

// zeroIsOptimal proves p = 0 optimal: no neighbour's row of W can remove
// as much residual as its z costs.
func (p *policy) zeroIsOptimal(i int) bool {
	for _, node := range designer.HeardSensors(p.Problem.Network, i) {
		if j := int(node) - p.Problem.Anchors(); p.rowNorms[j] > p.z[j] {
			return p.heights[i] == 0
		}
	}
	return true
}

// scaledFit makes sensor i's fit without its own column, and with column j divided
// by zⱼ, so that the price of its weights is 1.
func scaledFit(t *designer.Task, i int, z []float64, f *conic.Fit) {
	if t.Problem.Scope() != model.NoLimits {
		limitedFit(t, i, z, f)
		return
	}
	t.Problem.Fit(i, t.Norms.Residual, f)
	if isTall(f) {
		dropEmptyRows(f, emptyRow*vec.MaxAbs(f.W)/float64(f.Rows))
	}
	scaleColumns(t, i, z, f)
}

// scaleColumns keeps the columns of the sensors that i hears, each divided by its z.
func scaleColumns(t *designer.Task, i int, z []float64, f *conic.Fit) {
	heard := designer.HeardSensors(t.Problem.Network, i)
	var storage [32]float64
	scales := storage[:0]
	for j, node := range heard {
		scales = append(scales, 1/(z[int(node)-t.Problem.Anchors()]+t.Charge(i, j)))
	}
	for k := range f.Rows {
		from, to := f.G[k*f.Cols:][:len(scales)], f.G[k*len(scales):][:len(scales)]
		for j, scale := range scales {
			to[j] = from[j] * scale
		}
	}
	f.Cols, f.G = len(heard), f.G[:f.Rows*len(heard)]
}

// dropEmptyRows removes the rows of G, which has w as a column, with no entry above limit.
// Where anchors are many, most lie too far away to have any share in a sensor's target.
func dropEmptyRows(f *conic.Fit, limit float64) {
	rows := 0
	for k, w := range f.W {
		if row := f.G[k*f.Cols:][:f.Cols]; slices.ContainsFunc(row, func(g float64) bool { return math.Abs(g) > limit }) {
			copy(f.G[rows*f.Cols:], row)
			f.W[rows] = w
			rows++
		}
	}
	f.Rows, f.G, f.W = rows, f.G[:rows*f.Cols], f.W[:rows]
}

// respond adopts the answer to a fit, whose residual is given, if it clearly beats the present
// one. lower bounds the value of every row.
func (p *policy) respond(i int, answer []float64, residual, lower float64) {
	self := answer[len(designer.HeardSensors(p.Problem.Network, i))]
	kept, offered := p.presentValue(i), p.value(i, answer, self, residual)
	var saved float64
	if offered < kept-tie(p.Tolerances, p.price, p.heights[i]+kept) {
		p.Problem.SetAnswer(p.weights, i, answer)
		p.residuals[i] = residual
		saved, kept = kept-offered, offered
	}
	p.gaps[i] = max(kept-lower, 0)
	p.responses[i] = response{kept + p.price, saved}
	p.remember(i)
}

func (p *policy) presentValue(i int) float64 {
	return p.value(i, designer.RowOfP(p.weights, i), p.weights.SelfWeights()[i], p.residuals[i])
}

// value is residual + Σⱼ|pⱼ|zⱼ.
func (p *policy) value(i int, row []float64, self, residual float64) float64 {
	residual += math.Abs(self) * p.z[i]
	for j, node := range designer.HeardSensors(p.Problem.Network, i) {
		residual += math.Abs(row[j]) * (p.z[int(node)-p.Problem.Anchors()] + p.Charge(i, j))
	}
	return residual
}
