//go:build !purego

package fixedpoint

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s internal/linalg/fixedpoint

func correct(r *rows, width int) (moved bool) {
	switch {
	case !simd.AVX2:
		return correctGo(r, width)
	case width == narrow:
		return correctNarrowAVX2(r, wantedError, leastSweptRow) != 0
	}
	return correctWideAVX2(r, wantedError, leastSweptRow) != 0
}

// These return a bit for each lane that moved.

//go:noescape
func correctNarrowAVX2(r *rows, tolerance, leastSize float64) int

//go:noescape
func correctWideAVX2(r *rows, tolerance, leastSize float64) int
