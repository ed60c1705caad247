package rounds

import (
	"math"
	"testing"
)

func TestAGeometricDecayIsExtrapolatedExactly(t *testing.T) {
	for _, factor := range []float64{0.3, 0.8, 0.95} {
		whole := Decay{1}
		for whole[len(whole)-1] > Settled {
			whole = append(whole, factor*whole[len(whole)-1])
		}
		last, part := len(whole)-1, whole[:len(whole)/2]
		if got := part.Extrapolate(part.Rate()); got != float64(last) || At(factor) != got {
			t.Errorf("factor %g: %g and %g rounds, want %d", factor, got, At(factor), last)
		}
		if at := Crossing(last, whole[last-1], whole[last]); math.Abs(math.Pow(factor, at)/Settled-1) > 1e-9 {
			t.Errorf("factor %g: the crossing is at %g", factor, at)
		}
	}
}

func TestAnErrorThatDoesNotFallNeverSettles(t *testing.T) {
	for _, d := range []Decay{{1}, {1, 1, 1}, {1, 9, 5, 2}, {1, math.Inf(1)}} {
		if got := d.Extrapolate(d.Rate()); !math.IsInf(got, 1) {
			t.Errorf("%v settles in %g rounds", d, got)
		}
	}
}
