package aim

import (
	"math/cmplx"
	"strconv"
	"testing"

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
