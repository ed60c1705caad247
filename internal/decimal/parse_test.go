package decimal

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// agrees fails if Parse accepts text and differs from strconv.
func agrees(t *testing.T, text string) (accepted bool) {
	got, ok := Parse(text, '.')
	if want, err := strconv.ParseFloat(text, 64); ok && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
		t.Fatalf("%q is read as %v, want %v (%v)", text, got, want, err)
	}
	return ok
}

func randomFloat(r *rand.Rand) float64 {
	return math.Float64frombits(r.Uint64N(math.Float64bits(math.MaxFloat64)) >> (r.IntN(8) / 7 * r.IntN(64)))
}

func TestParseMatchesStrconvAndDeclinesLittle(t *testing.T) {
	const trials = 100_000
	r, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for range trials {
		v := []float64{randomFloat(r), r.NormFloat64(), -1e6 * r.Float64()}[r.IntN(3)]
		if agrees(t, strconv.FormatFloat(v, "eEgf"[r.IntN(4)], max(r.IntN(40)-15, -1), 64)) {
			accepted++
		}
	}
	if accepted < 0.99*trials {
		t.Errorf("only %d of %d were accepted", accepted, trials)
	}
}

func TestParseNearTheMiddleOfTwoFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		v := []float64{randomFloat(r), float64(r.Uint64())}[r.IntN(2)]
		middle := new(big.Float).SetPrec(60).Add(big.NewFloat(v), big.NewFloat(math.Nextafter(v, math.MaxFloat64)))
		middle.SetMantExp(middle, -1)
		for digits := 15; digits < 22; digits++ {
			agrees(t, middle.Text('e', digits))
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{
		"", "-", ".", "+.5", "12.", "-0", "1e", "1e+", "e5", ".e5", "1e5x", "1_0", "0x10", "1.2.3", "1234567:", "Inf", "1e99999", "0e999",
		"1.7976931348623157e308", "1.7976931348623159e308", "9999999999999999999e308", "2.4703282292062327e-324", "2.4703282292062328e-324",
		"2.2250738585072011e-308", "9007199254740993", "0.000000000000000000000000000001", "18446744073709551615", "9999999999999999999e-343",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { agrees(t, text) })
}

func BenchmarkParse(b *testing.B) {
	for _, size := range []float64{1, 1e-310} {
		r, texts := rand.New(rand.NewPCG(5, 6)), make([]string, 4096)
		for i := range texts {
			texts[i] = strconv.FormatFloat(size*r.NormFloat64(), 'g', -1, 64)
		}
		name := "size=" + strconv.FormatFloat(size, 'g', -1, 64)
		b.Run(name+"/parser=decimal", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				Parse(texts[i%len(texts)], '.')
			}
		})
		b.Run(name+"/parser=strconv", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				_, _ = strconv.ParseFloat(texts[i%len(texts)], 64)
			}
		})
	}
}

// Each length of a fraction takes other shifts, and each place in it another word.
func TestLongFractionsAreReadAsStrconvReadsThem(t *testing.T) {
	r, read := rand.New(rand.NewPCG(7, 8)), 0
	const trials = 200_000
	for range trials {
		text := []byte("0." + strings.Repeat("0", r.IntN(8)))
		text[0] += byte(r.IntN(10) * r.IntN(2))
		for range 1 + r.IntN(22) {
			text = append(text, byte('0'+r.IntN(10)))
		}
		text = append(text, []string{"", "", "e-05", "E+12", "e123"}[r.IntN(5)]...)
		if r.IntN(4) == 0 {
			text[r.IntN(len(text))] = "/:.-+e \xb0"[r.IntN(8)]
		}
		if agrees(t, string(text)) {
			read++
		}
	}
	if read < trials*7/10 {
		t.Errorf("only %d of %d were read", read, trials)
	}
}
