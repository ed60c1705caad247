//go:build !purego

package powers

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s internal/rounds/powers

func advance(r *rows, width int, s *size) {
	switch {
	case !simd.AVX2:
		advanceGo(r, width, s)
	case width == narrow:
		advanceNarrowAVX2(r, subnormalGuard, s)
	default:
		advanceWideAVX2(r, subnormalGuard, s)
	}
}

//go:noescape
func advanceNarrowAVX2(r *rows, guard float64, s *size)

//go:noescape
func advanceWideAVX2(r *rows, guard float64, s *size)
