//go:build !amd64 || purego

package unroll

func forward(r *round, source []Lanes, stride int, squares *halfLanes) {
	forwardGo(r, source, stride, squares)
}

func backward(r *round, adjoints []Lanes, at int, seed float32, gradient []halfLanes) {
	backwardGo(r, adjoints, at, seed, gradient)
}

func gather(r *round, states []Lanes, seed float32, gradient []halfLanes) {
	gatherGo(r, states, seed, gradient)
}
