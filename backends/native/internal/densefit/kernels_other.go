//go:build !amd64 || purego

package densefit

func (s *state) advance(steps int) { s.advanceGo(steps) }

func combine(out, a []float64, stride int, x []float64, step, count int) {
	combineGo(out, a, stride, x, step, count)
}

func update(a []float64, stride int, x []float64, count int, scale float64, y []float64) {
	updateGo(a, stride, x, count, scale, y)
}
