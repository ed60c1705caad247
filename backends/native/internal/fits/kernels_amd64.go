//go:build !purego

package fits

import "github.com/hdc/hdc/internal/simd"

//go:generate go run ../../../../tools/kernelgen -out kernels_amd64.s backends/native/internal/fits

// advance may leave anything in the lanes that are not running.
func (b *bank) advance(steps int, running *[width]bool) {
	if simd.AVX2 {
		advanceAVX2(b, steps)
	} else {
		b.advanceGo(steps, running)
	}
}

//go:noescape
func advanceAVX2(b *bank, steps int)
