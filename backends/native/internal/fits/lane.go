package fits

import (
	"math"

	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

const (
	// stretch is the factor on G in the bank. It weighs errors in r above errors in p.
	stretch    = 2.0
	initialRho = 3.0
)

// An epoch ends when the fixed-point residual has fallen to sufficientDecay of
// its first, or to necessaryDecay and is rising, or when the epoch makes up
// longEpoch of all steps.
const (
	sufficientDecay = 0.2
	necessaryDecay  = 0.8
	longEpoch       = 0.36
)

// lane steers one fit's iteration in a bank.
type lane struct {
	bank  *bank
	index int

	fit            conic.Fit // scaled to entries of about 1
	gScale, wScale float64
	// even is the fit that the iteration sees: column j is multiplied by boost[j].
	even                    conic.Fit
	evenG, boost            []float64
	installed, equilibrated bool

	rho           float64
	first, latest float64   // the epoch's fixed-point residuals
	restartedAt   []float64 // z at the start of the epoch
	scratch       []float64
}

func (l *lane) load(f *conic.Fit) (err error) {
	l.gScale, l.wScale, err = scaling.Fit(&l.fit, f)
	l.installed = false
	l.bank.vacate(l.index)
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
	l.even, l.boost = l.fit, vec.Resize(l.boost, cols)
	if equilibrated {
		l.evenG = append(l.evenG[:0], l.fit.G...)
		l.even.G = l.evenG
	}
	for j := range cols {
		if l.boost[j] = 1; equilibrated {
			l.boost[j] = equilibrate(&l.even, j)
		}
		b.boost[j][l.index] = l.boost[j]
	}
	for k, w := range l.fit.W {
		b.w[k][l.index] = w
		for j, g := range l.even.G[k*cols:][:cols] {
			b.g[j*b.rows+k][l.index] = stretch * g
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
	boost := vec.UnitScale(largest)
	for k := range f.Rows {
		f.G[k*f.Cols+j] *= boost
	}
	return boost
}

func (l *lane) factorise(rows, cols int) {
	b, n := l.bank, rows
	if b.tall {
		n = cols
	}
	gram := vec.Zeros(l.scratch, n*n)
	if l.scratch = gram; b.tall {
		for k := range rows {
			addOuter(gram, l.even.G[k*cols:][:cols], stretch*stretch)
		}
	} else {
		gramOfRows(gram, l.even.G, rows, cols, stretch*stretch)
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

// aim sets the query and starts an epoch.
func (l *lane) aim(q conic.Query) {
	b, i := l.bank, l.index
	b.budget[i], b.pFloor[i], b.rShrink[i] = q.Budget/stretch, q.Price*stretch/l.rho, 1/l.rho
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
		s.P[j] = stretch * l.boost[j] * b.z[b.rows+j][i]
	}
	for k := range s.Y {
		s.Y[k] = l.rho * (b.u[k][i] - b.z[k][i])
	}
}

// write moves the lane to the given weights and multipliers.
func (l *lane) write(p, y []float64) {
	b, i := l.bank, l.index
	for j, v := range p {
		v /= stretch * l.boost[j]
		b.z[b.rows+j][i], b.u[b.rows+j][i] = v, v
	}
	for k, w := range l.fit.W {
		row := l.fit.G[k*len(p):][:len(p)]
		r := w - vec.Dot(row, p)
		b.z[k][i], b.u[k][i] = r, r+y[k]/l.rho
		for j, g := range row {
			b.u[b.rows+j][i] += stretch * l.boost[j] * g * y[k] / l.rho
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
		l.aim(q)
	}
}

// adaptRho moves ρ halfway, in logarithm, to ‖Δy‖/‖Δz‖ over the epoch.
func (l *lane) adaptRho() {
	const leastRho, mostRho, mostChange = 1e-7, 1e7, 10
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
	change := max(1.0/mostChange, min(mostChange, math.Sqrt(math.Sqrt(dual/primal))))
	rho := max(leastRho, min(mostRho, l.rho*change))
	for at := range b.u {
		b.u[at][i] = b.z[at][i] + (b.u[at][i]-b.z[at][i])*(l.rho/rho)
	}
	b.pShrink[i] *= l.rho / rho
	l.rho = rho
}
