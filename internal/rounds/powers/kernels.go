package powers

import "math"

// A block has narrow or wide columns: one AVX2 register a row, or four.
const (
	narrow = 4
	wide   = 16
)

// rows is a range of rows of one round, as the kernels take it. The slices now,
// col and val are whole; the others begin at the range's first row.
type rows struct {
	start []int
	col   []int32
	val   []float64
	lag   []float64 // nil without memory
	carry []float64 // if not nil, row i is measured as nextᵢ + carryᵢ·ownᵢ
	now   []float64
	own   []float64 // the range's part of now
	next  []float64 // holds the state before now, and is overwritten
}

// size is what a round measures of its result.
type size struct {
	columnNorms [wide]float64 // Σᵢ|xᵢⱼ|
	largest     float64       // max|xᵢⱼ|, which may miss a NaN
}

func (s *size) join(other *size) {
	for j, norm := range other.columnNorms {
		s.columnNorms[j] += norm
	}
	s.largest = max(s.largest, other.largest)
}

// advanceGo sets nextᵢ ← subnormalGuard + lagᵢ·nextᵢ + Σⱼ aᵢⱼ·nowⱼ, and measures it.
func advanceGo(r *rows, width int, s *size) {
	*s = size{}
	for i := range len(r.start) - 1 {
		next := r.next[i*width:][:width]
		for j, earlier := range next {
			next[j] = subnormalGuard
			if r.lag != nil {
				next[j] = math.FMA(r.lag[i], earlier, subnormalGuard)
			}
		}
		for at := r.start[i]; at < r.start[i+1]; at++ {
			for j, x := range r.now[int(r.col[at])*width:][:width] {
				next[j] = math.FMA(r.val[at], x, next[j])
			}
		}
		for j, x := range next {
			if r.carry != nil {
				x = math.FMA(r.carry[i], r.own[i*width+j], x)
			}
			s.columnNorms[j] += math.Abs(x)
			s.largest = max(s.largest, math.Abs(x))
		}
	}
}
