package decimal

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func appendsAsStrconv(t *testing.T, v float64) {
	if got, want := string(Append([]byte("x"), v)), "x"+strconv.FormatFloat(v, 'g', -1, 64); got != want {
		t.Fatalf("%x is written as %s, want %s", v, got, want)
	}
}

func TestAppendMatchesStrconv(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 100_000 {
		appendsAsStrconv(t, math.Float64frombits(r.Uint64()))
		appendsAsStrconv(t, r.NormFloat64()*math.Pow10(r.IntN(30)-10))
		appendsAsStrconv(t, math.Ldexp(float64(r.Uint64()>>r.IntN(64)), r.IntN(80)-60))
		short, _ := strconv.ParseFloat(strconv.FormatFloat(randomFloat(r), 'e', r.IntN(17), 64), 64)
		appendsAsStrconv(t, short)
	}
	for tens := -323; tens <= 308; tens++ {
		for _, v := range []float64{math.Pow10(tens), math.Ldexp(1, 3*tens)} {
			appendsAsStrconv(t, -v)
			appendsAsStrconv(t, math.Nextafter(v, 0))
			appendsAsStrconv(t, math.Nextafter(v, math.Inf(1)))
		}
	}
}

func FuzzAppend(f *testing.F) {
	for _, v := range []float64{0, 0.3, 120000, 1234567, 1e23, math.MaxFloat64, math.Inf(-1), math.NaN()} {
		f.Add(v)
	}
	f.Fuzz(appendsAsStrconv)
}

func BenchmarkAppend(b *testing.B) {
	r, values, out := rand.New(rand.NewPCG(5, 6)), make([]float64, 4096), make([]byte, 0, 32)
	for i := range values {
		values[i] = r.NormFloat64()
	}
	b.Run("writer=decimal", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			Append(out, values[i%len(values)])
		}
	})
	b.Run("writer=strconv", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			strconv.AppendFloat(out, values[i%len(values)], 'g', -1, 64)
		}
	})
}
