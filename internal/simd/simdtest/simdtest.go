// Package simdtest runs tests and benchmarks on both the vector kernels and their twins.
package simdtest

import (
	"testing"

	"github.com/hdc/hdc/internal/simd"
)

// Both returns what run gives with the vector kernels and with their twins. It
// skips the test where there are no vector kernels.
func Both[Result any](t *testing.T, run func() Result) (vector, twin Result) {
	if !simd.AVX2 {
		t.Skip("there are no vector kernels here")
	}
	vector, simd.AVX2 = run(), false
	defer func() { simd.AVX2 = true }()
	return vector, run()
}

// Each runs a benchmark on each kind of kernel that is at hand.
func Each(b *testing.B, run func(*testing.B)) {
	b.Run("kernels="+simd.Name(), run)
	if simd.AVX2 {
		simd.AVX2 = false
		defer func() { simd.AVX2 = true }()
		b.Run("kernels="+simd.Name(), run)
	}
}
