package vec

import (
	"math"
	"slices"
	"testing"
)

func TestMagnitudesIgnoreSigns(t *testing.T) {
	x, sum := []float64{-3, 4}, []float64{1, 1}
	AddAbs(sum, x)
	if !slices.Equal(sum, []float64{4, 5}) || Norm1(x) != 7 {
		t.Errorf("the sums are %v and the 1-norm %g", sum, Norm1(x))
	}
	for _, unit := range []float64{0x1p-1060, 1, 0x1p1000} {
		if got := Norm2([]float64{-3 * unit, 4 * unit}); got != 5*unit {
			t.Errorf("the 2-norm is %g, want %g", got, 5*unit)
		}
	}
}

func TestUnitScaleAtEveryExponent(t *testing.T) {
	for exponent := -1074; exponent <= 1023; exponent++ {
		want := math.Ldexp(1, min(max(-exponent, -1022), 1023))
		if got := UnitScale(math.Ldexp(-1.25, exponent)); got != want {
			t.Fatalf("at 2^%d the scale is %g, want %g", exponent, got, want)
		}
	}
}
