package vec

import "math"

// The kernels take four entries at a time, and leave fewer to their twins.
const quad = 4

// magnitudeKey is the bits of v with the sign shifted out. Keys order as magnitudes
// do, with NaN above +Inf.
func magnitudeKey(v float64) uint64 { return math.Float64bits(v) << 1 }

func magnitudeOfKey(key uint64) float64 { return math.Float64frombits(key >> 1) }

func maxAbsGo(x []float64) float64 {
	var largest uint64
	for _, v := range x {
		largest = max(largest, magnitudeKey(v))
	}
	return magnitudeOfKey(largest)
}

// residualNorm1Go sums each row in four lanes. The last four entries, less those
// already taken, fill the lanes once more.
func residualNorm1Go(a, x, b []float64) (norm float64) {
	n := len(x)
	for i, target := range b {
		var sums [quad]float64
		whole, shift := max(n-1, 0)&^(quad-1), -n&(quad-1)
		for j, v := range a[i*n:][:n] {
			lane := j % quad
			if j >= whole {
				lane += shift
			}
			sums[lane] = math.FMA(v, x[j], sums[lane])
		}
		norm += math.Abs(target - ((sums[0] + sums[2]) + (sums[1] + sums[3])))
	}
	return norm
}

func maxAbsOfColumnsGo(a []float64, cols int, y []float64) (largest float64) {
	for j := range cols {
		sum := 0.0
		for i, v := range y {
			sum = math.FMA(a[i*cols+j], v, sum)
		}
		largest = max(largest, math.Abs(sum))
	}
	return largest
}

// addRowsGo does the columns from first on.
func addRowsGo(sum, x []float64, rows []int32, shift int, scales []float64, first int) {
	for j := 0; j < len(rows) && first < len(sum); j++ {
		AddScaled(sum[first:], scales[j], x[(int(rows[j])+shift)*len(sum)+first:])
	}
}
