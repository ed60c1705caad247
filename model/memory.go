package model

// HasMemory reports whether a sensor may also use its own state of the round before.
// A round is then
//
//	xᵢ ← (Px + Bu)ᵢ + lagᵢ·(xᵢ of the round before)
//
// where before the first round the earlier state equals the first. The limit is
// (I − P − Λ)⁻¹BU, with Λ = diag(lag). [Weights.P], [Weights.Row] and [Weights.Weight]
// leave the lag out. The residual has P + Λ in the place of P. The norms, gains and
// bounds have |P| + |Λ| in the place of |P|, so a finite gain still proves convergence.
func (w *Weights) HasMemory() bool { return w.lag != nil }

// AddMemory makes room for lag weights, all zero. It keeps any that there are.
func (w *Weights) AddMemory() {
	if w.lag == nil {
		w.lag = make([]float64, len(w.self))
	}
}

// LagWeights returns what each sensor multiplies its own state of the round before
// by, or nil without memory. Writing to the slice changes it.
func (w *Weights) LagWeights() []float64 { return w.lag }

// lagWeight is that of sensor i, and zero without memory.
func (w *Weights) lagWeight(i int) float64 {
	if w.lag == nil {
		return 0
	}
	return w.lag[i]
}
