package steadystate

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func TestSignedStepsConvergeAcrossSeriesCapacitors(t *testing.T) {
	for name, path := range map[string][]float64{
		"one negative degree":  {9, 10, -30, 80, 9},
		"two negative degrees": {10, -40, 5},
		"no negative degree":   {35, -32, 49},
		"two in a row":         {23, -44, -44, 30},
		"a degree of zero":     {4, -4, 9},
		"all negative":         {-1, -2, -3},
	} {
		g := model.Graph{Names: new(model.Names), Weights: path}
		g.Names.Add("0")
		for i := range int32(len(path)) {
			g.Names.Add(strconv.Itoa(int(i + 1)))
			g.Links = append(g.Links, model.Link{Source: i, Target: i + 1})
		}
		network := must(g.Network([]string{"0", strconv.Itoa(len(path))}))
		w := signedSteps(must(g.WeightsOn(network)))
		p := mat.NewDense(w.Sensors(), w.Sensors(), nil)
		for i := range w.Sensors() {
			for j := range w.Sensors() {
				p.Set(i, j, w.Weight(w.SensorName(j), w.SensorName(i)))
			}
		}
		var eigen mat.Eigen
		eigen.Factorize(p, mat.EigenNone)
		for _, value := range eigen.Values(nil) {
			if !(cmplx.Abs(value) < 1) {
				t.Errorf("%s: P has the eigenvalue %v", name, value)
			}
		}
	}
}

// signedRing links each node to the next and to a random one. Three links in ten are negative.
func signedRing(seed uint64) (*model.Network, *model.Weights) {
	random := rand.New(rand.NewPCG(seed, 0))
	nodes := 8 + random.Int32N(25)
	g := model.Graph{Names: new(model.Names)}
	for i := range nodes {
		g.Names.Add(strconv.Itoa(int(i)))
		for _, hop := range []int32{1, 2 + random.Int32N(nodes/2-2)} {
			g.Links = append(g.Links, model.Link{Source: i, Target: (i + hop) % nodes})
			g.Weights = append(g.Weights, math.Copysign(0.3+2*random.Float64(), random.Float64()-0.3))
		}
	}
	network := must(g.Network([]string{"0", "3", "7"}))
	return network, must(g.WeightsOn(network))
}

func TestSomeStartConvergesOnSignedLinks(t *testing.T) {
	graded := 0
	for seed := range uint64(100) {
		network, links := signedRing(seed)
		a := must(Harmonic(t.Context(), network, links))
		starts := must(a.Starts(t.Context(), StartOptions{}))
		starts = starts[:len(starts)-1] // less the fallback
		graded += len(starts) - 1
		w := starts[len(starts)-1].Weights
		var eigen mat.Eigen
		eigen.Factorize(w.P(), mat.EigenNone)
		if radius := cmplxs.Norm(eigen.Values(nil), math.Inf(1)); !(radius < 1) {
			t.Errorf("seed %d: the radius is %v", seed, radius)
		}
		if off := denseError(t, w, denseLimit(t, starts[0].Weights)); !(off < 1e-7*a.Unit) {
			t.Errorf("seed %d: the limit has moved by %g", seed, off)
		}
	}
	if graded < 10 {
		t.Errorf("only %d networks needed graded steps", graded)
	}
}
