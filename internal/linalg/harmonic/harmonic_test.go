package harmonic

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"github.com/hdc/hdc/model"
)

const chainSensors = 500

// chain joins anchors 0 and 1 through a line of sensors, and adds a linked pair
// and a lone sensor that no anchor reaches.
func chain(t *testing.T) *model.Network {
	names := new(model.Names)
	for i := range chainSensors + 5 {
		names.Add(strconv.Itoa(i))
	}
	links := []model.Link{{Source: 0, Target: 2}, {Source: 1, Target: chainSensors + 1}, {Source: chainSensors + 2, Target: chainSensors + 3}}
	for node := int32(2); node <= chainSensors; node++ {
		links = append(links, model.Link{Source: node, Target: node + 1})
	}
	network, err := model.NewNetwork(names, 2, links, false)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func TestChainIsAVoltageDivider(t *testing.T) {
	network := chain(t)
	resistance := func(u, v int) float64 { return float64(1 + (u+v)%7) }
	var weights []float64
	for i := range network.Sensors() {
		for _, node := range network.Hears(i) {
			weights = append(weights, 1/resistance(int(node), i+2))
		}
	}
	x, err := Solve(t.Context(), network, weights, 1)
	if err != nil {
		t.Fatal(err)
	}
	upTo := []float64{resistance(0, 2)}
	for i := 1; i < chainSensors; i++ {
		upTo = append(upTo, upTo[i-1]+resistance(i+1, i+2))
	}
	total := upTo[chainSensors-1] + resistance(1, chainSensors+1)
	for i, r := range upTo {
		if !(math.Abs(x.At(i, 1)-r/total)+math.Abs(x.At(i, 0)-(1-r/total)) < 1e-11) {
			t.Fatalf("sensor %d holds %v, want a share of %g", i, x.RawRowView(i), r/total)
		}
	}
	for i := chainSensors; i < network.Sensors(); i++ {
		if x.At(i, 0) != 0 || x.At(i, 1) != 0 {
			t.Errorf("unreached sensor %d holds %v", i, x.RawRowView(i))
		}
	}
}

func TestInvalidInput(t *testing.T) {
	network := chain(t)
	for name, c := range map[string]struct {
		network *model.Network
		weights []float64
		pass    float64
	}{
		"zero weights": {network, make([]float64, network.Links()), 1},
		"few weights":  {network, []float64{1}, 1},
		"share":        {network, nil, math.NaN()},
	} {
		if _, err := Solve(t.Context(), c.network, c.weights, c.pass); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
