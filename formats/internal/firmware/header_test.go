package firmware_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

const (
	rounds = 7
	// roundingTol allows for another order of the sums.
	roundingTol = 1e-13
)

// network starts each node at the sum of its name's bytes, and prints its name and last state.
const network = `#include "weights.h"
#include "weights.h"
#include <stdio.h>
#include <string.h>

int main(void)
{
    hdc_real state[HDC_NODES] = {0}, before[HDC_NODES], next[HDC_NODES], heard[HDC_MAX_NEIGHBOURS] = {0};
    for (hdc_index node = 0; node < HDC_NODES; node++)
        for (const char *c = hdc_name(node); *c; c++)
            state[node] += (unsigned char)*c;
    memcpy(before, state, sizeof state);
    for (int round = 0; round < ROUNDS; round++) {
        for (hdc_index node = 0; node < HDC_NODES; node++) {
            for (hdc_index k = 0; k < hdc_degree(node); k++)
                heard[k] = state[hdc_neighbour(node, k)];
            next[node] = hdc_round(node, state[node], before[node], heard);
        }
        memcpy(before, state, sizeof state);
        memcpy(state, next, sizeof state);
    }
    for (hdc_index node = 0; node < HDC_NODES; node++) {
        for (const char *c = hdc_name(node); *c; c++)
            printf("%02x", (unsigned char)*c);
        printf(" %.17g\n", state[node]);
    }
    return 0;
}
`

func runInC(t *testing.T, weights *model.Weights) (names []string, states []float64) {
	dir := t.TempDir()
	run := func(program string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", cmd, err, out)
		}
		return string(out)
	}
	var header bytes.Buffer
	formatstest.Must(t, formats.WriteWeightsAs(t.Context(), &header, weights, formats.CHeader, formats.WriteOptions{}))
	formatstest.Must(t, os.WriteFile(filepath.Join(dir, "weights.h"), header.Bytes(), 0o600))
	formatstest.Must(t, os.WriteFile(filepath.Join(dir, "network.c"), []byte(network), 0o600))
	strict := strings.Fields("-std=c99 -Wall -Wextra -pedantic -Werror")
	run("gcc", append(strict, "-ffreestanding", "-nostdinc", "-DHDC_REAL=float", "-include", "weights.h", "-c", "-x", "c", os.DevNull, "-o", "alone.o")...)
	run("gcc", append(strict, fmt.Sprint("-DROUNDS=", rounds), "network.c", "-o", "network")...)
	for line := range strings.Lines(run(filepath.Join(dir, "network"))) {
		var digits string
		var state float64
		_, err := fmt.Sscan(line, &digits, &state)
		formatstest.Must(t, err)
		name, err := hex.DecodeString(digits)
		formatstest.Must(t, err)
		names, states = append(names, string(name)), append(states, state)
	}
	return names, states
}

// simulate gives every node's last state, anchors first.
func simulate(t *testing.T, weights *model.Weights) []float64 {
	states, k := make([]float64, weights.Anchors()+weights.Sensors()), weights.Anchors()
	for node := range states {
		for _, b := range []byte(weights.Name(node)) {
			states[node] += float64(b)
		}
	}
	scenario := consensus.Scenario{Rounds: rounds, Initial: mat.NewDense(weights.Sensors(), 1, states[k:])}
	if k > 0 {
		scenario.AnchorStates = mat.NewDense(k, 1, states[:k])
	}
	run, err := consensus.Simulate(t.Context(), weights, scenario)
	formatstest.Must(t, err)
	return slices.Concat(states[:k], mat.Col(nil, 0, run.States))
}

func TestTheHeaderRunsAsTheSimulationDoes(t *testing.T) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("there is no gcc")
	}
	awkward := append([]string{strings.Repeat("long é?", 600), "\xff\x017"}, formatstest.AwkwardNames...)
	for name, weights := range map[string]*model.Weights{
		"awkward names":       formatstest.RandomWeights(t, 1, awkward, 3, false),
		"numbers with memory": formatstest.RandomWeights(t, 2, strings.Fields("7 3 10 2 0 100 9"), 2, true),
		"no anchors":          formatstest.RandomWeights(t, 3, strings.Fields("c a b d"), 0, true),
		"no links":            formatstest.RandomWeights(t, 4, strings.Fields("a s"), 1, true),
	} {
		t.Run(name, func(t *testing.T) {
			names, states := runInC(t, weights)
			if want := formats.MatrixOrder(weights.Network); !slices.Equal(names, want) {
				t.Fatalf("the names are %.40q, want %.40q", names, want)
			}
			want := simulate(t, weights)
			for at, name := range names {
				node, _ := weights.Node(name)
				if !(math.Abs(states[at]-want[node]) <= roundingTol*slices.Max(want)) {
					t.Errorf("%.40q ends at %v, want %v", name, states[at], want[node])
				}
			}
		})
	}
}
