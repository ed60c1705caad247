package descent

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/design/internal/directions"
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// varianceSmoothing is the share of a step's own estimate in the running one.
	varianceSmoothing = 0.1
	// A sensor's share goes with this power of its variance.
	noiseSoftness = 8
	// leastShare keeps the scales of the sensors within what float32 can hold.
	leastShare = 1e-4
)

// noise is the objective for the noise gain: the logarithm of Σᵢcᵢ·varianceᵢ, where the shares
// c favour the noisiest sensors, as in the slope of a soft maximum.
//
// Sensor k takes in noise of the variance σₖ², the sum of its squared links' weights. So that
// sum is Σₜ‖C^½·Φₜ·σx‖² for random signs x, which is a run of C^½·P·C^−½ from one impulse.
// Its slope by σₖ² is what a run of the transpose leaves at k.
type noise struct {
	layout     directions.Layout
	it         *iteration
	random     *rand.Rand
	transposed *unroll.Pattern
	mirrored   []int

	forward, backward unroll.Pass
	probes            []unroll.Lanes
	weights, seeds    []float32
	slopes            []float64 // by entry

	variances, scales []float64 // by row: running estimates, and √c
	gradient          []float64 // by flat weight
}

func newNoise(layout directions.Layout, it *iteration, random *rand.Rand) *noise {
	m := len(it.sensors)
	n := &noise{
		layout: layout, it: it, random: random, probes: make([]unroll.Lanes, m),
		weights: make([]float32, len(it.weights)), slopes: make([]float64, len(it.weights)),
		scales: slices.Repeat([]float64{1}, m), gradient: make([]float64, layout.Start(m)),
	}
	n.forward.Impulse, n.backward.Impulse = true, true
	n.transposed, n.mirrored = it.pattern.Transposed()
	return n
}

// gain is the running estimate.
func (n *noise) gain() float64 { return math.Sqrt(vec.MaxAbs(n.variances)) }

func (n *noise) links(flat []float64, row int) []float64 {
	i := n.it.sensors[row]
	return n.layout.Row(flat, i)[:len(n.layout.Network.Hears(i))]
}

func (n *noise) evaluate(flat []float64, rounds int) {
	clear(n.gradient)
	n.drawImpulse(func(row int) float64 { return n.scales[row] * vec.Norm2(n.links(flat, row)) })
	for k, e := range n.it.entries {
		n.weights[k] = n.it.weights[k] * float32(n.scales[e.Row]/n.scales[e.Source])
	}
	n.forward.Forward(n.it.pattern, n.weights, n.probes, rounds, 0)
	total := floats.Sum(n.forward.Energies)
	if !(total > 0 && vec.Finite(total)) {
		return
	}
	n.seeds = vec.Resize(n.seeds, rounds+1)
	for t := range n.seeds {
		n.seeds[t] = float32(2 / total)
	}
	n.forward.Backward(n.seeds, n.slopes)
	for k, e := range n.it.entries {
		n.gradient[n.it.places[k]] = n.slopes[k] * n.scales[e.Row] / n.scales[e.Source]
	}
	n.addInputSlopes(flat, rounds, total)
	n.follow()
}

func (n *noise) drawImpulse(size func(row int) float64) {
	drawSigns(n.probes, n.random, 0)
	for row := range n.probes {
		scale := float32(size(row))
		for j := range unroll.Width {
			n.probes[row][j] *= scale
		}
	}
}

// addInputSlopes adds what the weights do to the noise that comes in.
func (n *noise) addInputSlopes(flat []float64, rounds int, total float64) {
	n.drawImpulse(func(row int) float64 { return n.scales[row] })
	for k, from := range n.mirrored {
		n.weights[k] = n.it.weights[from]
	}
	n.backward.Forward(n.transposed, n.weights, n.probes, rounds, 0)
	for row, energy := range n.backward.Energies {
		vec.AddScaled(n.links(n.gradient, row), 2*energy/total, n.links(flat, row))
	}
}

// follow updates the variances from the last run, and the shares from them.
func (n *noise) follow() {
	smoothing := varianceSmoothing
	if n.variances == nil {
		n.variances, smoothing = make([]float64, len(n.scales)), 1
	}
	for row, energy := range n.forward.Energies {
		n.variances[row] += smoothing * (energy/unroll.Width/(n.scales[row]*n.scales[row]) - n.variances[row])
	}
	largest := vec.MaxAbs(n.variances)
	for row, variance := range n.variances {
		n.scales[row] = math.Sqrt(max(math.Pow(variance/largest, noiseSoftness), leastShare))
	}
}
