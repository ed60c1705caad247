package rounds

import "math/rand/v2"

// NewRandom is a generator for all that a run draws beside its faults.
func NewRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(scramble(seed), 0)) }

// linkStream is the SplitMix64 generator (Steele, Lea and Flood, 2014), which costs
// nothing to seed. Each link has its own in each round, so the order of the updates
// does not matter.
type linkStream uint64

func newRoundKey(seed uint64, round int) uint64 { return scramble(scramble(seed) + uint64(round)) }

func newLinkStream(roundKey uint64, source int32, target int) linkStream {
	link := uint64(target)<<32 | uint64(source)
	return linkStream(scramble(roundKey ^ link))
}

// uniform maps random bits to [0, 1), by the leading 53.
func uniform(bits uint64) float64 { return float64(bits>>11) * 0x1p-53 }

func (s *linkStream) Uint64() uint64 {
	*s += 0x9e3779b97f4a7c15
	return scramble(uint64(*s))
}

// scramble is the mixing function of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
