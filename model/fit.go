package model

import (
	"math/bits"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Fit states sensor i's part of the problem in f, reusing f's storage.
//
// In the ∞-norm, P1 and P2 fall apart by sensor. B cancels the residual for the
// anchors that the sensor hears, so f has a row for each of the others, or if W is sparse for
// each on which a column has an entry. The columns are the targets of the sensors that it
// hears, and last its own. f.W is its own target too. The largest optimum over the sensors is
// that of the whole problem.
//
// Under limits f has those that lie within the sensor, and rows and columns for B too.
func (p *Problem) Fit(i int, r Residual, f *conic.Fit) {
	_, sensors := p.split(i)
	f.Cols, f.Euclidean = len(sensors)+1, r == ResidualL2
	if p.sparse != nil {
		p.sparseFit(i, f)
	} else {
		p.denseFit(i, f)
	}
	if p.flushSubnormals {
		dropSubnormals(f.G)
		dropSubnormals(f.W)
	}
	if p.limits == nil {
		f.Limits = nil
	} else {
		p.limitFit(i, f)
	}
}

// denseFit fills G and W, for a dense target.
func (p *Problem) denseFit(i int, f *conic.Fit) {
	if ahead := i + lookAhead; ahead < p.Sensors() {
		vec.Prefetch(p.dense, p.Hears(ahead), -p.anchors, p.anchors)
	}
	anchors, sensors := p.split(i)
	cols, own := f.Cols, p.TargetValues(i)
	f.Rows = p.anchors - len(anchors)
	f.G, f.W = vec.Resize(f.G, f.Rows*cols), vec.Resize(f.W, f.Rows)
	for first, row := 0, 0; first < p.anchors; first += wordBits {
		unheard := p.unheardAmong(anchors, first)
		p.gather(f.G[row*cols:], sensors, first, unheard)
		for ; unheard != 0; unheard, row = clearLowestBit(unheard), row+1 {
			w := own[first+bits.TrailingZeros64(unheard)]
			f.G[row*cols+cols-1], f.W[row] = w, w
		}
	}
}

// lookAhead is how many sensors early a fit's data is asked for. Sensors are
// mostly taken in order, but their neighbours can lie anywhere in memory.
const lookAhead = 2

// unheardAmong has bit b set if anchor first+b exists and is not among heard.
func (p *Problem) unheardAmong(heard []int32, first int) uint64 {
	unheard := ^uint64(0) >> max(first+wordBits-p.anchors, 0)
	for _, anchor := range heard {
		unheard &^= 1 << uint(int(anchor)-first) // nothing, if it is out of range
	}
	return unheard
}

// gather writes the sensors' targets for the chosen anchors to g, a row for each
// anchor, and leaves room for one more column.
func (p *Problem) gather(g []float64, sensors []int32, first int, chosen uint64) {
	k, n := p.anchors, len(sensors)
	targets := func(j int) []float64 { return p.dense[(int(sensors[j])-k)*k+first:][:k-first] }
	for j := 0; j < n && n < 4; j++ {
		for at, rest, from := j, chosen, targets(j); rest != 0; at, rest = at+n+1, clearLowestBit(rest) {
			g[at] = from[bits.TrailingZeros64(rest)]
		}
	}
	for next := 0; next < n && n >= 4; next += 4 {
		j := min(next, n-4) // the last four may repeat some
		t0, t1, t2, t3 := targets(j), targets(j+1), targets(j+2), targets(j+3)
		for at, rest := j, chosen; rest != 0; at, rest = at+n+1, clearLowestBit(rest) {
			a, four := bits.TrailingZeros64(rest), g[at:at+4:at+4]
			four[0], four[1], four[2], four[3] = t0[a], t1[a], t2[a], t3[a]
		}
	}
}

// ApplyFit makes row, which has a weight per column of sensor i's [Problem.Fit],
// the sensor's row of P, and sets its row of B to match. The weights must be on
// the problem's network. Calls for different sensors may run concurrently.
//
// Deprecated: Use [Problem.SetAnswer].
func (p *Problem) ApplyFit(w *Weights, i int, row []float64) { p.SetAnswer(w, i, row) }

// SetAnswer gives sensor i the weights of an answer to its [Problem.Fit]. The weights must
// be on the problem's network. Calls for different sensors may run concurrently.
func (p *Problem) SetAnswer(w *Weights, i int, answer []float64) {
	sensors := copy(w.sensorWeights(i), answer)
	w.self[i] = answer[sensors]
	if w.HasMemory() {
		w.lag[i] = 0 // a fit has no lag
	}
	if p.limits == nil {
		p.CancelHeard(w, i)
		return
	}
	for a, b := range answer[sensors+1:] {
		w.LinkWeights(i)[a] = b * p.unit()
	}
}

// CancelHeard gives sensor i's row of B its best value for its row of P: that of W − PW,
// which leaves no residual for the anchors that it hears, or the nearest within its bounds.
// It leaves alone a B that is part of a sum or of a row of the limits.
// Calls for different sensors may run concurrently.
func (p *Problem) CancelHeard(w *Weights, i int) {
	anchors, sensors := p.split(i)
	if l := p.limits; len(anchors) == 0 || l != nil && (l.keepsSums || l.tiesB[i]) {
		return
	}
	links, own := w.LinkWeights(i), w.self[i]+w.lagWeight(i)
	for a, anchor := range anchors {
		b := (1 - own) * p.targetAt(i, anchor)
		for j, node := range sensors {
			b -= links[len(anchors)+j] * p.targetAt(int(node)-p.anchors, anchor)
		}
		links[a] = b
		if p.limits != nil {
			links[a] = p.boundsAt(i, a).clip(b)
		}
	}
}
