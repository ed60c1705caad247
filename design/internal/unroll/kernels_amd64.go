//go:build !purego

package unroll

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s design/internal/unroll

func forward(r *round, source []Lanes, stride int, squares *halfLanes) {
	if simd.AVX2 {
		forwardAVX2(r, source, stride, squares)
		return
	}
	forwardGo(r, source, stride, squares)
}

func backward(r *round, adjoints []Lanes, at int, seed float32, gradient []halfLanes) {
	if simd.AVX2 {
		backwardAVX2(r, adjoints, at, seed, subnormalGuard, gradient)
		return
	}
	backwardGo(r, adjoints, at, seed, gradient)
}

func gather(r *round, states []Lanes, seed float32, gradient []halfLanes) {
	if simd.AVX2 {
		gatherAVX2(r, states, seed, subnormalGuard, gradient)
		return
	}
	gatherGo(r, states, seed, gradient)
}

//go:noescape
func forwardAVX2(r *round, source []Lanes, stride int, squares *halfLanes)

//go:noescape
func backwardAVX2(r *round, adjoints []Lanes, at int, seed, guard float32, gradient []halfLanes)

//go:noescape
func gatherAVX2(r *round, states []Lanes, seed, guard float32, gradient []halfLanes)
