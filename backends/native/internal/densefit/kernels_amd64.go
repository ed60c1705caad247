//go:build !purego

package densefit

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../../tools ./kernelgen -out kernels_amd64.s backends/native/internal/densefit

func (s *state) advance(steps int) {
	if simd.AVX2 {
		advanceAVX2(s, steps)
	} else {
		s.advanceGo(steps)
	}
}

func combine(out, a []float64, stride int, x []float64, step, count int) {
	if simd.AVX2 {
		combineAVX2(out, a, stride, x, step, count)
	} else {
		combineGo(out, a, stride, x, step, count)
	}
}

func update(a []float64, stride int, x []float64, count int, scale float64, y []float64) {
	if simd.AVX2 {
		updateAVX2(a, stride, x, count, scale, y)
	} else {
		updateGo(a, stride, x, count, scale, y)
	}
}

//go:noescape
func advanceAVX2(s *state, steps int)

//go:noescape
func combineAVX2(out, a []float64, stride int, x []float64, step, count int)

//go:noescape
func updateAVX2(a []float64, stride int, x []float64, count int, scale float64, y []float64)
