package bench

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
)

const fieldNoise = 0.05

// wave is sin(kx·x + ky·y + phase).
type wave struct{ kx, ky, phase float64 }

// fieldTarget gives each column a wave of amplitude 1, in a random direction,
// with between half a period and one and a half across the square.
func fieldTarget(ctx context.Context, spec Spec, sensors []point) (*mat.Dense, error) {
	waves, random := make([]wave, spec.Anchors), stream(spec.Seed, forWaves, 0)
	for k := range waves {
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		number := 2 * math.Pi * (0.5 + random.Float64())
		waves[k] = wave{number * cos, number * sin, 2 * math.Pi * random.Float64()}
	}
	target := mat.NewDense(spec.Sensors, spec.Anchors, nil)
	return target, eachSensor(ctx, spec.Sensors, spec.Seed, forNoise, func(i int, random *rand.Rand) {
		row, q := target.RawRowView(i), sensors[i]
		for k, w := range waves {
			row[k] = math.Sin(w.kx*q.x+w.ky*q.y+w.phase) + fieldNoise*random.NormFloat64()
		}
	})
}
