//go:build !amd64 || purego

package dense

func multiply(t *tile) { multiplyGo(t) }

func substitute(y []float64, scale float64, a, b []float64, bStep int) {
	substituteGo(y, scale, a, b, bStep)
}

func dot(x, y []float64) float64 { return dotGo(x, y) }

func transpose(to, from Matrix) { transposeGo(to, from, 0, from.Rows, 0) }
