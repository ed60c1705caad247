package dense

import (
	"math"
	"unsafe"
)

// The largest tile. Its sums fill 24 of AVX-512's 32 registers.
const tileRows, tileCols = 8, 24

// tile is C += α·A·B for a block of C that fits in registers. No size is zero.
type tile struct {
	a, b, c                          *float64
	aRowStep, aColStep, bStep, cStep int
	rows, cols, depth                int
	alpha                            float64
}

// beyond is the address so many entries after p, which must be in the same array.
func beyond(p *float64, entries int) *float64 {
	return (*float64)(unsafe.Add(unsafe.Pointer(p), entries*int(unsafe.Sizeof(*p))))
}

// multiplyGo sums each entry from zero in the order of depth, so the bits do not
// depend on how C is cut into tiles.
func multiplyGo(t *tile) {
	a := unsafe.Slice(t.a, (t.rows-1)*t.aRowStep+(t.depth-1)*t.aColStep+1)
	b := unsafe.Slice(t.b, (t.depth-1)*t.bStep+t.cols)
	for i := range t.rows {
		c := unsafe.Slice(beyond(t.c, i*t.cStep), t.cols)
		for ; len(c) >= 4; c = c[4:] {
			var s0, s1, s2, s3 float64
			for p := range t.depth {
				factor, row := a[i*t.aRowStep+p*t.aColStep], (*[4]float64)(b[p*t.bStep+t.cols-len(c):])
				s0, s1 = math.FMA(factor, row[0], s0), math.FMA(factor, row[1], s1)
				s2, s3 = math.FMA(factor, row[2], s2), math.FMA(factor, row[3], s3)
			}
			c[0], c[1] = math.FMA(t.alpha, s0, c[0]), math.FMA(t.alpha, s1, c[1])
			c[2], c[3] = math.FMA(t.alpha, s2, c[2]), math.FMA(t.alpha, s3, c[3])
		}
		for ; len(c) > 0; c = c[1:] {
			sum := 0.0
			for p := range t.depth {
				sum = math.FMA(a[i*t.aRowStep+p*t.aColStep], b[p*t.bStep+t.cols-len(c)], sum)
			}
			c[0] = math.FMA(t.alpha, sum, c[0])
		}
	}
}

// Substitute is a step of substitution: y = scale·(y − Σₚ aₚ·bₚ), where the row
// bₚ starts at b[p*bStep].
func Substitute(y []float64, scale float64, a, b []float64, bStep int) {
	mustFit(len(a) == 0 || len(b) >= (len(a)-1)*bStep+len(y))
	substitute(y, scale, a, b, bStep)
}

func substituteGo(y []float64, scale float64, a, b []float64, bStep int) {
	for p, factor := range a {
		for j, v := range b[p*bStep:][:len(y)] {
			y[j] = math.FMA(-factor, v, y[j])
		}
	}
	for j := range y {
		y[j] *= scale
	}
}

// Dot is Σ xᵢyᵢ, over the length of x.
func Dot(x, y []float64) float64 { return dot(x, y[:len(x)]) }

func dotGo(x, y []float64) float64 {
	var s [8]float64
	whole := len(x) - len(x)%len(s)
	for i, v := range x[:whole] {
		s[i%len(s)] = math.FMA(v, y[i], s[i%len(s)])
	}
	sum := ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
	for i := whole; i < len(x); i++ {
		sum = math.FMA(x[i], y[i], sum)
	}
	return sum
}

// transposeGo transposes the block of from that starts at (row, col) and ends
// with the row before end.
func transposeGo(to, from Matrix, row, end, col int) {
	for j := col; j < from.Cols; j++ {
		for i := row; i < end; i++ {
			to.Data[j*to.Stride+i] = from.Data[i*from.Stride+j]
		}
	}
}
