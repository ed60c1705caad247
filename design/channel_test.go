package design_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/testdata/cases"
)

var radio = consensus.Channel{Drop: 0.1, Burst: 4, Delay: 2, Awake: 0.7}

func TestTheRadioChannelIsTunedFor(t *testing.T) {
	r := designed(t, cases.Load(t, "containment").Problem, design.Options{Channel: radio, Effort: 0.4})
	if !r.Exact || r.RoundsWithFaults > 215 || r.Rounds > 70 || len(r.Warnings) > 0 {
		t.Errorf("%v rounds, and %v with the faults; %q", r.Rounds, r.RoundsWithFaults, r.Warnings)
	}
}

func TestSafetyAndACapOnNoiseStillGainSpeed(t *testing.T) {
	problem := cases.Load(t, "containment").Problem
	if r := designed(t, problem, design.Options{Safe: true, Effort: 0.15}); !r.Exact || !r.Survival.Safe || r.Rounds > 0.7*r.Start.Rounds {
		t.Errorf("safe: %v rounds, %+v", r.Rounds, r.Survival)
	}
	if r := designed(t, problem, design.Options{MaxNoiseGain: 1, Effort: 0.4}); !r.Exact || r.Survival.NoiseGain > 1 || r.Rounds > 55 {
		t.Errorf("calm: %v rounds, %+v", r.Rounds, r.Survival)
	}
}

func TestWeightsKeepOffBadLinks(t *testing.T) {
	path := cases.Shared(t, "data/sensors/grenoble_links.csv")
	graph, err := formats.ReadGraph(t.Context(), path, formats.Options{Directed: true})
	if err != nil {
		t.Fatal(err)
	}
	network, _ := graph.Network([]string{"0", "10", "20", "30"})
	delivery, err := formats.ReadDelivery(t.Context(), path, "pdr", network, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for safe, most := range map[bool]float64{false: 100, true: 135} {
		r, err := design.ForHarmonic(t.Context(), network, delivery, design.Options{Channel: consensus.Channel{Delivery: delivery}, Safe: safe, Effort: 0.15})
		if err != nil || !r.Exact || r.RoundsWithFaults > most || !strings.Contains(fmt.Sprint(r.Warnings), `"35"`) {
			t.Errorf("safe %v: %v rounds, %q, %v", safe, r.RoundsWithFaults, r.Warnings, err)
		}
	}
}

func TestNearlyCollinearAnchorsDrawAWarning(t *testing.T) {
	network, positions := scattered(t, 2, 12, 3, 0.9)
	positions.SetRow(2, []float64{(positions.At(0, 0) + positions.At(1, 0)) / 2, (positions.At(0, 1)+positions.At(1, 1))/2 + 1e-3})
	r, err := design.ForPositions(t.Context(), network, positions, design.Options{Effort: 0.02})
	if err != nil || !strings.Contains(fmt.Sprint(r.Warnings), "nearly in a line") {
		t.Errorf("got %q, %v", r.Warnings, err)
	}
}
