// Package cases gives tests the reference problems, and random ones.
package cases

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Case is a problem with answers from independent solvers.
type Case struct {
	Name, Dir string
	Problem   *model.Problem

	Directed     bool
	TargetNorm   float64  `json:"target_norm"`
	Delta        Curve    `json:"delta"`
	DeltaL2      Curve    `json:"delta_residual_l2"`
	DeltaNorm1   Curve    `json:"delta_norm_1"`
	EpsilonExact *float64 `json:"epsilon_exact"`
	CostInf      float64  `json:"cost_inf"`
	Weighted     []struct {
		Price float64
		MaxZ  float64 `json:"max_z"`
		SumZ  float64 `json:"sum_z"`
	}
}

// Curve is δ by rising ε.
type Curve []struct{ Epsilon, Delta float64 }

// UnmarshalJSON reads an object whose keys are ε.
func (c *Curve) UnmarshalJSON(data []byte) error {
	var byEpsilon map[string]float64
	if err := json.Unmarshal(data, &byEpsilon); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(byEpsilon)) {
		epsilon, err := strconv.ParseFloat(key, 64)
		if err != nil {
			return err
		}
		*c = append(*c, Curve{{epsilon, byEpsilon[key]}}...)
	}
	return nil
}

var names = []string{
	"containment", "directed", "exact", "ieee118", "intel-lab", "leader",
	"one-hop", "planted", "screened", "signed", "ties", "units",
}

// Root is the top folder of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// dataVariable names the folder of the optional public data.
const dataVariable = "HDC_TEST_DATA"

// Shared returns the path of a file or folder of the public data, and skips the
// test if it is absent.
func Shared(t testing.TB, path string) string {
	t.Helper()
	folder := os.Getenv(dataVariable)
	if folder == "" {
		t.Skipf("public data is absent: %s is not set", dataVariable)
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(Root(), folder)
	}
	path = filepath.Join(folder, path)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("public data is absent: %v", err)
	}
	return path
}

// Load reads the case of that name.
func Load(t testing.TB, name string) *Case {
	t.Helper()
	c := &Case{Name: name, Dir: filepath.Join(Root(), "testdata", "cases", name)}
	if _, err := os.Stat(c.Dir); err != nil {
		c.Dir = Shared(t, filepath.Join("cases", name))
	}
	expected, err := os.ReadFile(filepath.Join(c.Dir, "expected.json"))
	if err == nil {
		err = json.Unmarshal(expected, c)
	}
	if err != nil {
		t.Fatal(err)
	}
	graph, target := filepath.Join(c.Dir, "graph.csv"), filepath.Join(c.Dir, "target.csv")
	if c.Problem, err = formats.ReadProblem(t.Context(), graph, target, formats.Options{Directed: c.Directed}); err != nil {
		t.Fatal(err)
	}
	return c
}

// Each runs a parallel subtest for every case.
func Each(t *testing.T, test func(*testing.T, *Case)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, Load(t, name))
		})
	}
}
