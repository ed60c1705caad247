package model

import "math"

// SensorBreach is the most by which sensor i's weights miss a limit that lies within the
// sensor. A row's miss is a share of its size.
func (p *Problem) SensorBreach(w *Weights, i int) (breach float64) {
	if p.limits == nil {
		return 0
	}
	sum, size := 0.0, 1.0
	for at := range len(p.Hears(i)) + 1 {
		weight := w.at(i, at)
		if bounds := p.boundsAt(i, at); weight < bounds.lower || weight > bounds.upper {
			breach = max(breach, math.Abs(weight-bounds.clip(weight)))
		}
		sum, size = sum+weight, size+math.Abs(weight)
	}
	if p.limits.keepsSums {
		breach = max(breach, math.Abs(sum-1)/size)
	}
	for _, row := range p.limits.local[i] {
		breach = max(breach, row.breach(w))
	}
	return breach
}

// Breach is the most by which weights on the problem's network miss any of its limits.
func (p *Problem) Breach(w *Weights) (breach float64) {
	if p.limits == nil {
		return 0
	}
	for i := range p.Sensors() {
		breach = max(breach, p.SensorBreach(w, i))
		for at := 0; p.limits.symmetric && at < len(p.Hears(i)); at++ {
			if s := p.slotAt(i, at); !s.onAnchor {
				if mirror, exists := p.mirror(s); exists {
					breach = max(breach, math.Abs(w.at(i, at)-w.at(mirror.sensor, mirror.at)))
				}
			}
		}
	}
	for _, row := range p.limits.shared {
		breach = max(breach, row.breach(w))
	}
	return breach
}

func (r limitRow) breach(w *Weights) float64 {
	sum, size := 0.0, math.SmallestNonzeroFloat64
	for _, t := range r.terms {
		weight := w.at(t.sensor, t.at)
		sum, size = sum+t.coef*weight, size+math.Abs(t.coef)*(1+math.Abs(weight))
	}
	return math.Abs(sum-r.clip(sum)) / size
}

// at is the weight in a slot.
func (w *Weights) at(i, at int) float64 {
	if links := w.LinkWeights(i); at < len(links) {
		return links[at]
	}
	return w.self[i]
}
