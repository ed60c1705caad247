package plots

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// roundStep is the least of 1, 2 or 5 times a power of ten that cuts a span into at most so many parts.
func roundStep(span, parts float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(span / parts))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power*parts >= span {
			return factor * power
		}
	}
	return 10 * power
}

func ticksAt(step, lo, hi float64, label func(float64) string) (ticks []plot.Tick) {
	const most = 12
	first := math.Ceil(lo/step - tickSlack)
	for i := 0.0; i < most && first+i <= hi/step+tickSlack; i++ {
		v := (first + i) * step
		ticks = append(ticks, plot.Tick{Value: min(max(v, lo), hi), Label: label(v)})
	}
	return ticks
}

// wholeTicks marks up to about eight round whole numbers.
func wholeTicks(label func(int) string) plot.TickerFunc {
	return func(lo, hi float64) []plot.Tick {
		return ticksAt(max(1, roundStep(hi-lo, 8)), lo, hi, func(v float64) string { return label(int(v)) })
	}
}

// plainTicks marks up to about six round numbers, of any size.
func plainTicks(lo, hi float64) []plot.Tick {
	step := roundStep(hi-lo, 6)
	return ticksAt(step, lo, hi, func(v float64) string {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 14, 64), 64) // 0.3, not 0.30000000000000004
		if step >= 1e-4 && max(-lo, hi) < 1e8 {
			return strconv.FormatFloat(v, 'f', -1, 64)
		}
		return strconv.FormatFloat(v, 'g', -1, 64)
	})
}

// powerOfTen labels an axis that holds logarithms.
func powerOfTen(exponent int) string {
	if exponent >= -2 && exponent <= 3 {
		return strconv.FormatFloat(math.Pow10(exponent), 'f', -1, 64)
	}
	return "1e" + strconv.Itoa(exponent)
}

// decades gives the powers of ten that enclose the values, with one more below for zeros.
func decades(curves ...[]float64) (lo, hi float64) {
	least, most, below := math.Inf(1), 0.0, 0.0
	for _, values := range curves {
		for _, v := range values {
			if v == 0 {
				below = 1
			} else if v > 0 && vec.Finite(v) {
				least, most = min(least, v), max(most, v)
			}
		}
	}
	if most == 0 {
		return -1, 0
	}
	lo = math.Floor(math.Log10(least)) - below
	return lo, max(lo+1, math.Ceil(math.Log10(most)))
}

// extent is the top of a scale from 0 that holds v.
func extent(v float64) float64 {
	if v > leastExtent && vec.Finite(v) {
		return v
	}
	return 1
}
