//go:build !purego

package dense

import (
	"slices"
	"testing"
)

func TestAVX2MatchesAVX512(t *testing.T) {
	if !avx512 {
		t.Skip("the processor has no AVX-512")
	}
	wide := againstGonum(t, 1)
	avx512 = false
	defer func() { avx512 = true }()
	if !slices.Equal(wide, againstGonum(t, 1)) {
		t.Error("the bits depend on the vectors' width")
	}
}
