package bench

import (
	"context"
	"encoding/binary"
	"math/rand/v2"

	"github.com/hdc/hdc/internal/parallel"
)

// chunkSensors is how many sensors share a random stream. Changing it changes
// every generated problem.
const chunkSensors = 4096

// purpose keeps the random streams of one seed apart.
type purpose uint64

const (
	forPositions purpose = iota
	forAnchorLinks
	forWeights
	forWaves
	forNoise
)

// stream returns the random numbers for one purpose, from the given sensor on.
func stream(seed uint64, use purpose, sensor int) *rand.Rand {
	var key [32]byte
	for i, word := range []uint64{seed, uint64(use), uint64(sensor)} {
		binary.LittleEndian.PutUint64(key[8*i:], word)
	}
	return rand.New(rand.NewChaCha8(key))
}

// eachSensor calls do on every sensor in parallel, with its chunk's stream.
func eachSensor(ctx context.Context, sensors int, seed uint64, use purpose, do func(i int, random *rand.Rand)) error {
	return parallel.Try(0, sensors, chunkSensors, func(_, lo, hi int) error {
		random := stream(seed, use, lo)
		for i := lo; i < hi; i++ {
			do(i, random)
		}
		return ctx.Err()
	})
}
