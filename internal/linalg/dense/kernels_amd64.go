//go:build !purego

package dense

import (
	"golang.org/x/sys/cpu"

	"github.com/hdc/hdc/internal/simd"
)

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s internal/linalg/dense

// avx512 widens the tiles where the vector kernels are in use. Only tests change it.
var avx512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ

const quad = 4 // the lanes of an AVX2 vector

func multiply(t *tile) {
	switch {
	case !simd.AVX2:
		multiplyGo(t)
	case !avx512:
		multiplyAVX2(t)
	case t.cols > 2*simd.Width:
		tile8x24AVX512(t)
	case t.cols > simd.Width:
		tile8x16AVX512(t)
	default:
		tile8x8AVX512(t)
	}
}

// multiplyAVX2 cuts a tile into parts that fit in 16 registers.
func multiplyAVX2(t *tile) {
	part := *t
	for j := 0; j < t.cols; j += part.cols {
		part.b, part.cols = beyond(t.b, j), min(t.cols-j, 3*quad)
		if part.cols > quad {
			part.cols -= part.cols % quad
		}
		for i := 0; i < t.rows; i += quad {
			part.a, part.c = beyond(t.a, i*t.aRowStep), beyond(t.c, i*t.cStep+j)
			part.rows = min(t.rows-i, quad)
			switch part.cols {
			case 3 * quad:
				tile4x12AVX2(&part)
			case 2 * quad:
				tile4x8AVX2(&part)
			case quad:
				tile4x4AVX2(&part)
			default:
				tileEdgeAVX2(&part)
			}
		}
	}
}

func substitute(y []float64, scale float64, a, b []float64, bStep int) {
	if simd.AVX2 {
		substituteAVX2(y, scale, a, b, bStep)
	} else {
		substituteGo(y, scale, a, b, bStep)
	}
}

func dot(x, y []float64) float64 {
	if simd.AVX2 {
		return dotAVX2(x, y)
	}
	return dotGo(x, y)
}

func transpose(to, from Matrix) {
	i := 0
	if simd.AVX2 {
		for ; i+quad <= from.Rows; i += quad {
			transposeAVX2(&to.Data[i], to.Stride, &from.Data[i*from.Stride], from.Stride, from.Cols)
		}
	}
	transposeGo(to, from, 0, i, from.Cols-from.Cols%quad)
	transposeGo(to, from, i, from.Rows, 0)
}

//go:noescape
func substituteAVX2(y []float64, scale float64, a, b []float64, bStep int)

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func transposeAVX2(to *float64, toStep int, from *float64, fromStep, cols int)

//go:noescape
func tile8x24AVX512(t *tile)

//go:noescape
func tile8x16AVX512(t *tile)

//go:noescape
func tile8x8AVX512(t *tile)

//go:noescape
func tile4x12AVX2(t *tile)

//go:noescape
func tile4x8AVX2(t *tile)

//go:noescape
func tile4x4AVX2(t *tile)

//go:noescape
func tileEdgeAVX2(t *tile)
