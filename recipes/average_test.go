package recipes

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func averagingNetwork(t *testing.T, n int, directed bool, ends ...int32) *model.Network {
	t.Helper()
	names, links := new(model.Names), []model.Link{}
	for i := range n {
		names.Add(strconv.Itoa(i))
	}
	for at := 0; at < len(ends); at += 2 {
		links = append(links, model.Link{Source: ends[at], Target: ends[at+1]})
	}
	network, err := model.NewNetwork(names, 0, links, directed)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

// Every graph on five nodes, against the eigenvalues of its weights.
func TestAverageDiagnosisMatchesEigenvalues(t *testing.T) {
	for mask := range 1 << 10 {
		var ends []int32
		for i := range int32(5) {
			for j := range i {
				if mask>>(i*(i-1)/2+j)&1 == 1 {
					ends = append(ends, i, j)
				}
			}
		}
		for _, rule := range []AverageRule{MaxDegree, Metropolis, MetropolisHastings, BestConstant} {
			got, err := Average(t.Context(), averagingNetwork(t, 5, false, ends...), rule)
			if err != nil {
				t.Fatal(err)
			}
			p := mat.DenseCopyOf(got.Weights.P())
			var eigen mat.EigenSym
			eigen.Factorize(mat.NewSymDense(5, p.RawMatrix().Data), false)
			values, ones := eigen.Values(nil), 0
			for i, v := range values {
				if math.Abs(v-1) < 1e-9 {
					ones++
				}
				if math.Abs(mat.Sum(p.RowView(i))-1) > 1e-14 {
					t.Fatalf("%s on %v: row %d does not sum to 1", rule, ends, i)
				}
			}
			if !mat.Equal(p, p.T()) || ones != got.Components || got.Oscillates != (values[0] < -1+1e-9) {
				t.Fatalf("%s on %v: %+v, eigenvalues %v", rule, ends, got, values)
			}
		}
	}
}

// A path of n nodes has λ₂ = 2 − 2cos(π/n) and λₙ = 4 − λ₂. Two more nodes are isolated.
func TestLanczosOnAPath(t *testing.T) {
	const n = 500
	var path []int32
	for i := range int32(n - 1) {
		path = append(path, i, i+1)
	}
	network, low := averagingNetwork(t, n+2, false, path...), 2-2*math.Cos(math.Pi/n)
	got, err := laplacianEnds(t.Context(), unitWeights(network), twoColour(network), lanczosMaxSteps)
	if err != nil || got.estimated || math.Abs(got.low-low)+math.Abs(got.high-4+low) > 1e-10 {
		t.Errorf("got %+v, %v, want %g", got, err, low)
	}
	got, err = lanczosEnds(t.Context(), unitWeights(network), twoColour(network), 100)
	if err != nil || !got.estimated || got.low < low || got.high < 4-low || got.high > 4.1 {
		t.Errorf("cut short: got %+v, %v", got, err)
	}
}

func TestAverageRefuses(t *testing.T) {
	for rule, network := range map[AverageRule]*model.Network{
		Metropolis: averagingNetwork(t, 2, true, 0, 1),
		MaxDegree:  nil,
		"other":    averagingNetwork(t, 2, false, 0, 1),
	} {
		if _, err := Average(t.Context(), network, rule); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%s: got %v", rule, err)
		}
	}
}
