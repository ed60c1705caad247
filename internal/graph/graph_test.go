package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const nodes, far = 12, 1000

// randomGraph also gives the distances between all nodes, by Floyd and Warshall's method.
func randomGraph(seed uint64) (g Graph, distance [nodes][nodes]int32) {
	random := rand.New(rand.NewPCG(seed, 1))
	var rows [nodes][]int32
	for i := range nodes {
		for j := range nodes {
			if random.IntN(8) == 0 {
				rows[j] = append(rows[j], int32(i))
				distance[i][j] = 1
			} else {
				distance[i][j] = far
			}
		}
		distance[i][i] = 0
	}
	for k := range nodes {
		for i := range nodes {
			for j := range nodes {
				distance[i][j] = min(distance[i][j], distance[i][k]+distance[k][j])
			}
		}
	}
	return Transpose(nodes, func(j int) []int32 { return rows[j] }), distance
}

func TestSearchFindsShortestPaths(t *testing.T) {
	for seed := range uint64(100) {
		g, distance := randomGraph(seed)
		s := g.Search()
		for source := range int32(nodes) {
			s.Reset()
			for e := range s.Tree(source, 0) {
				if g.Neighbours(int(e.Parent))[e.At] != e.Node || s.Hops[e.Node] != s.Hops[e.Parent]+1 {
					t.Fatalf("seed %d: %+v is no edge of the tree", seed, e)
				}
			}
			for i, hops := range s.Hops {
				want := min(distance[source][i], distance[0][i])
				if want == far {
					want = Unreached
				}
				if hops != want {
					t.Fatalf("seed %d: node %d is %d hops away, want %d", seed, i, hops, want)
				}
			}
		}
	}
}

func TestComponentsListEachNodeOnce(t *testing.T) {
	rows := [][]int32{{3}, {}, {4}, {0}, {2}}
	got := slices.Collect(NewSearch(len(rows), func(i int) []int32 { return rows[i] }).Components())
	if !slices.EqualFunc(got, [][]int32{{0, 3}, {1}, {2, 4}}, slices.Equal) {
		t.Errorf("got %v", got)
	}
}

func TestStrongComponentsComeAfterAllThatTheyReach(t *testing.T) {
	for seed := range uint64(100) {
		g, distance := randomGraph(seed)
		var place [nodes]int
		count := 0
		for component := range g.StrongComponents() {
			count++
			for _, i := range component {
				place[i] = count
			}
		}
		for i := range nodes {
			for j := range nodes {
				leads, returns := distance[i][j] < far, distance[j][i] < far
				if (place[i] == place[j]) != (leads && returns) || leads && place[j] > place[i] {
					t.Fatalf("seed %d: nodes %d and %d are in components %d and %d", seed, i, j, place[i], place[j])
				}
			}
		}
	}
}
