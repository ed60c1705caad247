package fits

import (
	"math"

	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// lane steers one fit's iteration in a bank.
type lane struct {
	bank  *bank
	index int

	fit            conic.Fit // scaled to entries of about 1
	gScale, wScale float64
	// iterated is the fit that the iteration sees: column j is multiplied by colScale[j].
	iterated                conic.Fit
	iteratedG, colScale     []float64
	installed, equilibrated bool

	rho           float64
	first, latest float64   // the epoch's fixed-point residuals
	restartedAt   []float64 // z at the start of the epoch
	scratch       []float64
}

func (l *lane) load(f *conic.Fit) (err error) {
	l.gScale, l.wScale, err = scaling.Fit(&l.fit, f)
	l.installed = false
	l.bank.clearLane(l.index)
	return err
}

// install puts the fit into the bank, unless it is there in the form wanted.
// With no budget to tie them together, the columns can be brought to one size.
func (l *lane) install(equilibrated bool) {
	if l.installed && l.equilibrated == equilibrated {
		return
	}
	l.installed, l.equilibrated, l.rho = true, equilibrated, initialRho
	b, rows, cols := l.bank, l.fit.Rows, l.fit.Cols
	l.iterated, l.colScale = l.fit, vec.Resize(l.colScale, cols)
	if equilibrated {
		l.iteratedG = append(l.iteratedG[:0], l.fit.G...)
		l.iterated.G = l.iteratedG
	}
	for j := range cols {
		l.colScale[j] = 1
		if equilibrated {
			l.colScale[j] = equilibrate(&l.iterated, j)
		}
		b.colScale[j][l.index] = l.colScale[j]
	}
	for k, w := range l.fit.W {
		b.w[k][l.index] = w
		for j, g := range l.iterated.G[k*cols:][:cols] {
			b.g[j*b.rows+k][l.index] = gWeight * g
		}
	}
	l.factorise(rows, cols)
}

// equilibrate multiplies column j by the power of two that brings it to about 1.
func equilibrate(f *conic.Fit, j int) float64 {
	largest := 0.0
	for k := range f.Rows {
		largest = max(largest, math.Abs(f.G[k*f.Cols+j]))
	}
	colScale := vec.UnitScale(largest)
	for k := range f.Rows {
		f.G[k*f.Cols+j] *= colScale
	}
	return colScale
}

func (l *lane) factorise(rows, cols int) {
	b, n := l.bank, rows
	if b.tall {
		n = cols
	}
	gram := vec.Zeros(l.scratch, n*n)
	l.scratch = gram
	if b.tall {
		for k := range rows {
			addOuter(gram, l.iterated.G[k*cols:][:cols], gWeight*gWeight)
		}
	} else {
		gramOfRows(gram, l.iterated.G, rows, cols, gWeight*gWeight)
	}
	for i := range n {
		gram[i*n+i]++
	}
	cholesky(gram, n, 1)
	invert(gram, n)
	for i := range n {
		for j, v := range gram[i*n:][:i+1] {
			b.inverse[i*b.order+j][l.index], b.inverse[j*b.order+i][l.index] = v, v
		}
	}
}

// startEpoch sets the query and starts an epoch.
func (l *lane) startEpoch(q conic.Query) {
	b, i := l.bank, l.index
	b.budget[i], b.pFloor[i], b.rShrink[i] = q.Budget/gWeight, q.Price*gWeight/l.rho, 1/l.rho
	l.restartedAt = vec.Resize(l.restartedAt, len(b.u))
	for at := range b.u {
		b.anchor[at][i], l.restartedAt[at] = b.u[at][i], b.z[at][i]
	}
	b.age[i], l.first = 0, 0
}

// onBoundary reports whether the budget binds.
func (l *lane) onBoundary() bool { return l.bank.pShrink[l.index] > l.bank.pFloor[l.index] }

// read gives the lane's present weights and multipliers.
func (l *lane) read(s *conic.FitSolution) {
	b, i := l.bank, l.index
	s.P, s.Y = vec.Resize(s.P, l.fit.Cols), vec.Resize(s.Y, l.fit.Rows)
	for j := range s.P {
		s.P[j] = gWeight * l.colScale[j] * b.z[b.rows+j][i]
	}
	for k := range s.Y {
		s.Y[k] = l.rho * (b.u[k][i] - b.z[k][i])
	}
}

// write moves the lane to the given weights and multipliers.
func (l *lane) write(p, y []float64) {
	b, i := l.bank, l.index
	for j, v := range p {
		v /= gWeight * l.colScale[j]
		b.z[b.rows+j][i], b.u[b.rows+j][i] = v, v
	}
	for k, w := range l.fit.W {
		row := l.fit.G[k*len(p):][:len(p)]
		r := w - vec.Dot(row, p)
		b.z[k][i], b.u[k][i] = r, r+y[k]/l.rho
		for j, g := range row {
			b.u[b.rows+j][i] += gWeight * l.colScale[j] * g * y[k] / l.rho
		}
	}
}

// restartIfDue ends the epoch if it has done its work, given the steps so far.
func (l *lane) restartIfDue(q conic.Query, steps int) {
	residual, previous := math.Sqrt(l.bank.movement2[l.index]), l.latest
	l.latest = residual
	if l.first == 0 {
		l.first, previous = residual, residual
	}
	if residual <= sufficientDecay*l.first || residual <= necessaryDecay*l.first && residual > previous ||
		l.bank.age[l.index] >= longEpoch*float64(steps) {
		l.adaptRho()
		l.startEpoch(q)
	}
}

// adaptRho moves ρ halfway, in logarithm, to ‖Δy‖/‖Δz‖ over the epoch, as PDLP
// does with its primal weight.
func (l *lane) adaptRho() {
	b, i := l.bank, l.index
	var primal, dual float64
	for at, before := range l.restartedAt[:len(b.u)] {
		dz := b.z[at][i] - before
		dy := b.u[at][i] - b.anchor[at][i] - dz
		primal, dual = primal+dz*dz, dual+dy*dy
	}
	if primal == 0 && dual == 0 {
		return
	}
	change := max(1.0/maxRhoChange, min(maxRhoChange, math.Sqrt(math.Sqrt(dual/primal))))
	rho := max(minRho, min(maxRho, l.rho*change))
	for at := range b.u {
		b.u[at][i] = b.z[at][i] + (b.u[at][i]-b.z[at][i])*(l.rho/rho)
	}
	b.pShrink[i] *= l.rho / rho
	l.rho = rho
}
