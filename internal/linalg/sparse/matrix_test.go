package sparse

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestAbsKeepsThePatternAndDropsTheSigns(t *testing.T) {
	a := Of(mat.NewTriDense(2, mat.Upper, []float64{-1, 2, 0, -3})).Abs()
	if !slices.Equal(a.Start, []int{0, 2, 3}) || !slices.Equal(a.Col, []int32{0, 1, 1}) || !slices.Equal(a.Val, []float64{1, 2, 3}) {
		t.Errorf("got %+v", a)
	}
}
