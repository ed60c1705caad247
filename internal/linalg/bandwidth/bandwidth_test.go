package bandwidth

import (
	"math/rand/v2"
	"testing"
)

type graph [][]int

func (g graph) link(i, j int) { g[i], g[j] = append(g[i], j), append(g[j], i) }

// checkedWidth orders g, and measures the bandwidth apart from the search.
func checkedWidth(t *testing.T, g graph) (measured int) {
	t.Helper()
	order, width, err := Order(t.Context(), g)
	position := map[int]int{}
	for at, i := range order {
		position[i] = at
	}
	if err != nil || len(order) != len(g) || len(position) != len(g) {
		t.Fatalf("got %v and %v for %d rows", order, err, len(g))
	}
	for i, row := range g {
		for _, j := range row {
			measured = max(measured, position[i]-position[j])
		}
	}
	if width != measured {
		t.Errorf("the bandwidth is %d, but is given as %d", measured, width)
	}
	return measured
}

func TestAnyGraphGetsAPermutationAndItsWidth(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 80 {
		g := make(graph, n)
		for i := range n {
			for j := range i {
				if rng.IntN(n) < 2 {
					g.link(i, j)
				}
			}
		}
		checkedWidth(t, g)
	}
}

// A grid's least bandwidth is its shorter side (Chvátalová, 1975).
func TestShuffledGridsComeWithinOneOfTheLeast(t *testing.T) {
	const long = 40
	for short := 1; short <= 12; short++ {
		name, g := rand.New(rand.NewPCG(2, uint64(short))).Perm(short*long), make(graph, short*long)
		for i := range g {
			if i%short > 0 {
				g.link(name[i], name[i-1])
			}
			if i >= short {
				g.link(name[i], name[i-short])
			}
		}
		if got := checkedWidth(t, g); got > short+1 {
			t.Errorf("a grid of side %d has the bandwidth %d", short, got)
		}
	}
}
