package placement

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// networkOf makes the directed network in which sensor i hears the nodes hears[i].
func networkOf(t *testing.T, anchors int, hears [][]int32) *model.Network {
	t.Helper()
	names := new(model.Names)
	for node := range anchors + len(hears) {
		names.Add(strconv.Itoa(node))
	}
	var links []model.Link
	for i, sources := range hears {
		for _, source := range sources {
			links = append(links, model.Link{Source: source, Target: int32(anchors + i)})
		}
	}
	network, err := model.NewNetwork(names, anchors, links, true)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func reasonsFor(t *testing.T, network *model.Network, points mat.Matrix) []string {
	t.Helper()
	layout, err := NewLayout(network, points)
	if err != nil {
		t.Fatal(err)
	}
	reasons, err := Unplaced(t.Context(), network, layout)
	if err != nil {
		t.Fatal(err)
	}
	return reasons
}

func TestReasons(t *testing.T) {
	anchors := []float64{0, 0, 4, 0, 0, 4, 8, 0} // 0, 1 and 3 are collinear
	const paths, few = "too few disjoint paths", "too few neighbours"
	for name, c := range map[string]struct {
		points []float64
		hears  [][]int32
		want   []string
	}{
		"outside the hull": {[]float64{9, 9}, [][]int32{{0, 1, 2}}, []string{""}},
		"two neighbours":   {[]float64{1, 1, 2, 3}, [][]int32{{0, 1}, {0, 1, 4}}, []string{few, few + " that can be placed"}},
		"collinear":        {[]float64{1, 1}, [][]int32{{0, 1, 3}}, []string{"its neighbours do not span"}},
		"on a line":        {[]float64{1, 0, 2, 0}, [][]int32{{0, 5}, {4, 1}}, []string{"", ""}},
		"coincident":       {[]float64{0, 4}, [][]int32{{2}}, []string{""}},
		"only each other":  {[]float64{1, 1, 1, 1}, [][]int32{{0, 1, 5}, {2, 4}}, []string{paths, paths}},
		"collinear anchors": {
			[]float64{1, 1, 3, 2}, [][]int32{{0, 1, 3, 5}, {0, 1, 3, 4}}, []string{paths, paths},
		},
		"behind a cut of two": {
			[]float64{1, 1, 5, 6, 7, 5}, [][]int32{{0, 1, 2}, {2, 4, 6}, {2, 4, 5}}, []string{"", paths, paths},
		},
	} {
		points := mat.NewDense(4+len(c.hears), 2, append(anchors[:8:8], c.points...))
		for i, got := range reasonsFor(t, networkOf(t, 4, c.hears), points) {
			if !strings.HasPrefix(got, c.want[i]) || (got == "") != (c.want[i] == "") {
				t.Errorf("%s: sensor %d has the reason %q, want %q", name, i, got, c.want[i])
			}
		}
	}
}

// isCutOff tries every set of up to size more nodes, from first on, as a cut before a sensor.
func isCutOff(network *model.Network, gone []bool, sensor, size, first int) bool {
	seen := map[int]bool{sensor: true}
	reached := false
	for queue := []int{sensor}; len(queue) > 0 && !reached; queue = queue[1:] {
		for _, node := range network.Hears(queue[0] - network.Anchors()) {
			if n := int(node); !gone[n] && !seen[n] {
				seen[n], reached = true, reached || n < network.Anchors()
				queue = append(queue, n)
			}
		}
	}
	for node := first; reached && size > 0 && node < len(gone); node++ {
		if !gone[node] && node != sensor {
			gone[node] = true
			reached = !isCutOff(network, gone, sensor, size-1, node+1)
			gone[node] = false
		}
	}
	return !reached
}

func TestGeneralPositionAgreesWithTryingEveryCut(t *testing.T) {
	counts := map[bool]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		d := 1 + int(seed%3)
		k, m := d+1+random.IntN(2), 12
		hears := make([][]int32, m)
		for i := range hears {
			for range d + 2 + random.IntN(4) {
				hears[i] = append(hears[i], int32(min(max(k+i+random.IntN(11)-6, 0), k+m-1)))
			}
		}
		points := mat.NewDense(k+m, d, nil)
		points.Apply(func(_, _ int, _ float64) float64 { return random.Float64() }, points)
		network := networkOf(t, k, hears)
		gone := make([]bool, k+m)
		for changed := true; changed; {
			changed = false
			for sensor := k; sensor < k+m; sensor++ {
				if !gone[sensor] && isCutOff(network, gone, sensor, d, 0) {
					gone[sensor], changed = true, true
				}
			}
		}
		for i, reason := range reasonsFor(t, network, points) {
			counts[gone[k+i]]++
			if (reason != "") != gone[k+i] {
				t.Fatalf("seed %d: sensor %d has the reason %q, but cut off is %v", seed, i, reason, gone[k+i])
			}
		}
	}
	if min(counts[true], counts[false]) < 300 {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}

func TestLeastRoundsWaitsOnlyForAnchorsThatSpan(t *testing.T) {
	network := networkOf(t, 3, [][]int32{{0, 1, 2}, {0, 1, 3}})
	for y, want := range map[float64]int{0: 1, 3: 2} {
		layout, err := NewLayout(network, mat.NewDense(5, 2, []float64{0, 0, 4, 0, 0, 4, 1, 1, 2, y}))
		if err != nil {
			t.Fatal(err)
		}
		if got := LeastRounds(network, layout); got != want {
			t.Errorf("at height %g the least rounds are %d, want %d", y, got, want)
		}
	}
}

func TestBadPositions(t *testing.T) {
	network := networkOf(t, 3, [][]int32{{0, 1, 2}})
	for want, points := range map[string]mat.Matrix{
		"no positions":       nil,
		"are no positions":   (*mat.Dense)(nil),
		"3 positions":        mat.NewDense(3, 2, nil),
		"4 coordinates":      mat.NewDense(4, 4, nil),
		"extent of 0":        mat.NewDense(4, 2, nil),
		"coordinate NaN":     mat.NewDense(4, 1, []float64{0, 1, 2, math.NaN()}),
		"on one line":        mat.NewDense(4, 2, []float64{0, 0, 1, 1, 2, 2, 0, 1}),
		"at least 4 anchors": mat.NewDense(4, 3, []float64{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}),
	} {
		if _, err := NewLayout(network, points); !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
