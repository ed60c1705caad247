package model

import (
	"math"

	"github.com/hdc/hdc/internal/vec"
	"github.com/hdc/hdc/model/conic"
)

// Fit states sensor i's part of the problem in f, reusing f's storage.
//
// In the ∞-norm, P1 and P2 fall apart by sensor. B cancels the residual for the
// anchors that the sensor hears, so f has a row for each of the others. Its
// columns are the targets of the sensors that it hears, then its own, which is
// also w. The largest optimum over the sensors is that of the whole problem.
func (p *Problem) Fit(i int, r Residual, f *conic.Fit) {
	anchors, sensors := p.split(i)
	k, cols := p.anchors, len(sensors)+1
	f.Rows, f.Cols, f.Euclidean = k-len(anchors), cols, r == ResidualL2
	f.G, f.W = vec.Resize(f.G, f.Rows*cols), vec.Resize(f.W, f.Rows)
	row := 0
	for anchor, w := range p.TargetRow(i) {
		if len(anchors) > 0 && int(anchors[0]) == anchor {
			anchors = anchors[1:]
			continue
		}
		g := f.G[row*cols:][:cols]
		for j, node := range sensors {
			g[j] = p.target[(int(node)-k)*k+anchor]
		}
		g[cols-1], f.W[row] = w, w
		row++
	}
}

// Adopt makes row, which has a weight per column of sensor i's [Problem.Fit],
// the sensor's row of P, and sets its row of B to match. Calls for different
// sensors may run concurrently.
func (p *Problem) Adopt(w *Weights, i int, row []float64) {
	anchors, sensors := p.split(i)
	links, self := w.LinkWeights(i), row[len(sensors)]
	copy(links[len(anchors):], row)
	w.self[i] = self
	for a, anchor := range anchors {
		b := (1 - self) * p.target[i*p.anchors+int(anchor)]
		for j, node := range sensors {
			b -= row[j] * p.target[(int(node)-p.anchors)*p.anchors+int(anchor)]
		}
		links[a] = b
	}
}

// Unheard is sensor i's residual at ε = 0: the norm of its target for the
// anchors that it does not hear.
func (p *Problem) Unheard(i int, r Residual) float64 {
	target, sum := p.TargetRow(i), 0.0
	for k := range p.unheardAnchors(i) {
		if r == ResidualL2 {
			sum = math.Hypot(sum, target[k])
		} else {
			sum += math.Abs(target[k])
		}
	}
	return sum
}
