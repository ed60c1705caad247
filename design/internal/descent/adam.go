package descent

import "math"

// The rates at which Adam's two averages forget.
const meanDecay, squareDecay = 0.95, 0.99

// adam is the method of Kingma and Ba. It scales each direction by its own recent
// slopes, which differ by orders of magnitude from sensor to sensor.
type adam struct {
	mean, square         []float64
	meanBias, squareBias float64 // the shares of the averages that still come from their start at 0
}

func newAdam(directions int) *adam {
	return &adam{mean: make([]float64, directions), square: make([]float64, directions), meanBias: 1, squareBias: 1}
}

// step replaces the slopes by steps of about the given length, or shorter.
func (a *adam) step(slopes []float64, length float64) {
	a.meanBias *= meanDecay
	a.squareBias *= squareDecay
	scale := -length * math.Sqrt(1-a.squareBias) / (1 - a.meanBias)
	for k, slope := range slopes {
		slope += negligibleSlope
		a.mean[k] += (1 - meanDecay) * (slope - a.mean[k])
		a.square[k] += (1 - squareDecay) * (slope*slope - a.square[k])
		slopes[k] = scale * a.mean[k] / (math.Sqrt(a.square[k]) + flatSlope)
	}
}
