package eigen

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/testdata/cases"
)

// toeplitz has one value on each of the given diagonals.
func toeplitz(n int, offsets []int, values ...float64) *sparse.Matrix {
	return build(n, func(i int, add func(int, float64)) {
		for k, offset := range offsets {
			add(i+offset, values[k])
		}
	})
}

// grid is the Kronecker sum of a with itself, whose eigenvalues are sums of two of a's.
// a must have no diagonal.
func grid(a *sparse.Matrix) *sparse.Matrix {
	n := a.Size()
	return build(n*n, func(i int, add func(int, float64)) {
		cols, values := a.Row(i % n)
		for at, j := range cols {
			add(i/n*n+int(j), values[at])
		}
		cols, values = a.Row(i / n)
		for at, j := range cols {
			add(int(j)*n+i%n, values[at])
		}
	})
}

// inUnits is D⁻¹aD for a random D within 10^±decades.
func inUnits(a *sparse.Matrix, decades float64) *sparse.Matrix {
	r, units := rand.New(rand.NewPCG(5, 0)), make([]float64, a.Size())
	for i := range units {
		units[i] = math.Pow(10, decades*(2*r.Float64()-1))
	}
	return build(a.Size(), func(i int, add func(int, float64)) {
		cols, values := a.Row(i)
		for at, j := range cols {
			add(int(j), values[at]*units[j]/units[i])
		}
	})
}

// paths are searches that are held to the dense method and to Arnoldi's.
func paths(a *sparse.Matrix, butOne bool) map[string]*search {
	return map[string]*search{
		"dense":   {whole: a, skipOne: butOne, denseFirst: a.Size()},
		"Arnoldi": {whole: a, skipOne: butOne},
	}
}

func TestRadiusIsRightInAnyUnits(t *testing.T) {
	upwind := []int{-1, 1, 2}
	for name, c := range map[string]struct {
		a    *sparse.Matrix
		want float64 // by NumPy, after the similarity diag(rⁱ) that conditions it best
	}{
		"signed upwind chain":   {toeplitz(150, upwind, 0.9, -0.05, 0.04), 0.666986081034},
		"positive upwind chain": {toeplitz(150, upwind, 0.9, 0.05, 0.04), 0.709362535829},
		"no link in both ways":  {toeplitz(150, []int{-1, 2}, 1.2, -0.01), 0.459587522733},
		"upwind grid":           {grid(toeplitz(12, upwind, 0.9, -0.05, 0.04)), 2 * 0.634259403769},
		"convection grid":       {grid(band(12, 2, 0, -0.01)), 4 * math.Sqrt(0.02) * math.Cos(math.Pi/13)},
	} {
		for _, decades := range []float64{0, 6, 100} {
			for path, s := range paths(inUnits(c.a, decades), false) {
				got, err := s.run(t.Context())
				if err != nil || got.Estimate || math.Abs(got.Modulus-c.want) > 1e-8 {
					t.Errorf("%s, 1e±%v, %s: %+v, %v; want %v", name, decades, path, got, err, c.want)
				}
			}
		}
	}
}

func TestFactorOfALeaningAverage(t *testing.T) {
	const n = 150
	for _, ends := range [][2]float64{{0.9, 0.1}, {0.1, 0.9}} { // rows, then columns, sum to 1
		a := build(n, func(i int, add func(int, float64)) {
			add(i-1, 0.9)
			add(i+1, 0.1)
			if i == 0 || i == n-1 {
				add(i, ends[i/(n-1)])
			}
		})
		for path, s := range paths(a, true) {
			got, err := s.run(t.Context())
			if err != nil || got.Estimate {
				t.Errorf("%s: %+v, %v", path, got, err)
			}
			cases.Near(t, path, got.Modulus, 0.6*math.Cos(math.Pi/n), 1e-9)
		}
	}
}

// No diagonal similarity helps a Jordan block that a reflection has turned.
func TestSensitiveRadiusIsAnEstimate(t *testing.T) {
	const n = 30
	reflection := func(i, j int) float64 {
		if i == j {
			return 1 - 2.0/n
		}
		return -2.0 / n
	}
	a := build(n, func(i int, add func(int, float64)) {
		for j := range n {
			sum := 0.0
			for k := range n - 1 {
				sum += 4 * reflection(i, k) * reflection(k+1, j)
			}
			add(j, sum)
		}
	})
	for path, s := range paths(a, false) {
		if got, err := s.run(t.Context()); err != nil || !got.Estimate {
			t.Errorf("%s: %+v, %v", path, got, err)
		}
	}
}
