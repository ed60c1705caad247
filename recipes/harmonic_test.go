package recipes

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// numberedNetwork names its nodes 0, 1, …; hears says whether to hears from.
func numberedNetwork(t testing.TB, anchors, nodes int, hears func(from, to int) bool) *model.Network {
	t.Helper()
	names := new(model.Names)
	var links []model.Link
	for to := range nodes {
		names.Add(strconv.Itoa(to))
		for from := range nodes {
			if hears(from, to) {
				links = append(links, model.Link{Source: int32(from), Target: int32(to)})
			}
		}
	}
	network, err := model.NewNetwork(names, anchors, links, true)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func requireSameTarget(t *testing.T, got *model.Problem, want mat.Matrix) {
	t.Helper()
	var difference mat.Dense
	difference.Sub(got.Target(), want)
	cases.Near(t, "distance between the targets", mat.Norm(&difference, math.Inf(1)), 0, 1e-11)
}

// sharedRecords splits the lines of a shared file, from one marker to the next.
func sharedRecords(t *testing.T, path, from, to string) (records [][]string) {
	content, err := os.ReadFile(cases.Shared(t, path))
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(content), from)
	text, _, _ = strings.Cut(text, to)
	for line := range strings.Lines(strings.TrimSpace(text)) {
		records = append(records, strings.Fields(line))
	}
	return records
}

func recordNumber(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestHarmonicMatchesReferenceTargets(t *testing.T) {
	for _, name := range []string{"leader", "containment", "ieee118"} {
		t.Run(name, func(t *testing.T) {
			want := cases.Load(t, name).Problem
			var links *model.Weights
			if name == "ieee118" {
				links = susceptances(t, want.Network)
			}
			got, unreached, err := Harmonic(t.Context(), want.Network, links)
			if err != nil || unreached != nil {
				t.Fatal(unreached, err)
			}
			requireSameTarget(t, got, want.Target())
		})
	}
}

func susceptances(t *testing.T, network *model.Network) *model.Weights {
	links := model.NewWeights(network)
	for _, branch := range sharedRecords(t, "data/power/pglib_opf_case118_ieee.m", "mpc.branch = [", "];") {
		for end := range 2 {
			from, to := branch[end], branch[1-end]
			if node, _ := network.Node(to); node < network.Anchors() {
				continue
			}
			if err := links.SetWeight(from, to, links.Weight(from, to)+1/recordNumber(t, branch[3])); err != nil {
				t.Fatal(err)
			}
		}
	}
	return links
}

func TestHarmonicMatchesDenseSolve(t *testing.T) {
	const k, m, cutOff = 3, 70, 4 // the last sensors hear only one another
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 1))
		network := numberedNetwork(t, k, k+m, func(from, to int) bool {
			if to >= k+m-cutOff {
				return from >= k+m-cutOff
			}
			return from == to-1 || from == to+1 || seed%2 == 0 && random.Float64() < 0.05
		})
		links, unit := model.NewWeights(network), []float64{1, 1e-300, 1e305}[seed%3]
		laplacian, rhs := mat.NewDense(m, m, nil), mat.NewDense(m, k, nil)
		for i := range m {
			for at, node := range network.Hears(i) {
				w := math.Exp(random.Float64() / 4)
				links.LinkWeights(i)[at] = w * unit
				laplacian.Set(i, i, laplacian.At(i, i)+w)
				if node < k {
					rhs.Set(i, int(node), w)
				} else if i < m-cutOff {
					laplacian.Set(i, int(node)-k, -w)
				}
			}
		}
		var want mat.Dense
		got, unreached, err := Harmonic(t.Context(), network, links)
		if err := errors.Join(err, want.Solve(laplacian, rhs)); err != nil {
			t.Fatal(err)
		}
		requireSameTarget(t, got, &want)
		if !slices.Equal(unreached, []string{"69", "70", "71", "72"}) || floats.Sum(got.TargetRow(m-1)) != 0 {
			t.Errorf("seed %d: unreached %v, the last holding %v", seed, unreached, got.TargetRow(m-1))
		}
	}
}

func TestHarmonicNamesABadLink(t *testing.T) {
	network := numberedNetwork(t, 1, 3, func(from, to int) bool { return from == to-1 })
	links := model.NewWeights(network)
	links.LinkWeights(0)[0], links.LinkWeights(1)[0] = 1, 0
	_, _, err := Harmonic(t.Context(), network, links)
	if !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), `from "1" to "2" has weight 0`) {
		t.Error(err)
	}
}

func TestHarmonicRefusesWhatRoundingSpoils(t *testing.T) {
	network := numberedNetwork(t, 1, 3, func(from, to int) bool { return from == to-1 || from == to+1 })
	links := model.NewWeights(network)
	copy(links.LinkWeights(0), []float64{1e-15, 1})
	links.LinkWeights(1)[0] = 1
	if got, _, err := Harmonic(t.Context(), network, links); err == nil {
		cases.Near(t, "the only anchor's share", got.TargetRow(1)[0], 1, 1e-6)
	} else if !errors.Is(err, model.ErrInvalid) {
		t.Error(err)
	}
}
