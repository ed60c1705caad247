package recipes_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

// haversine measures between rows of longitude, latitude and height by the navigators' formula.
func haversine(a, b []float64) float64 {
	const degree = math.Pi / 180
	hav := func(x float64) float64 { return math.Pow(math.Sin(x*degree/2), 2) }
	h := hav(a[1]-b[1]) + math.Cos(a[1]*degree)*math.Cos(b[1]*degree)*hav(a[0]-b[0])
	return math.Hypot(2*6371008.8*math.Asin(math.Sqrt(h)), a[2]-b[2])
}

// A region holds longitudes from west to east, and latitudes from south to north.
type region struct{ west, east, south, north, radius float64 }

var regions = map[string]region{
	"town":       {10, 10.1, 60, 60.05, 1500},
	"date line":  {179.9, 180.1, -17, -16.9, 4000},
	"north pole": {-180, 180, 89.9, 90, 5000},
	"south pole": {0, 360, -90, -89.9, 5000},
	"world":      {-180, 180, -90, 90, 15e6},
}

func (r region) scatter(count int) (*model.Names, *mat.Dense) {
	random := rand.New(rand.NewPCG(1, 2))
	names, positions := new(model.Names), mat.NewDense(count, 3, nil)
	for node := range count {
		longitude := math.Remainder(r.west+(r.east-r.west)*random.Float64(), 360)
		names.Add(fmt.Sprint(node))
		positions.SetRow(node, []float64{longitude, r.south + (r.north-r.south)*random.Float64(), 1000 * random.Float64()})
	}
	return names, positions
}

func TestLinksAndSharesOnTheGlobeMatchTheHaversine(t *testing.T) {
	for name, r := range regions {
		names, positions := r.scatter(150)
		between := func(a, b int) float64 { return haversine(positions.RawRowView(a), positions.RawRowView(b)) }
		graph, err := recipes.WithinRadiusOnGlobe(t.Context(), names, positions, r.radius)
		if err != nil {
			t.Fatal(err)
		}
		linked := map[[2]int]bool{}
		for _, l := range graph.Links {
			linked[[2]int{int(min(l.Source, l.Target)), int(max(l.Source, l.Target))}] = true
		}
		for b := range names.Len() {
			for a := range b {
				if linked[[2]int{a, b}] != (between(a, b) <= r.radius) {
					t.Fatalf("%s: nodes %d and %d are %g m apart, and linked: %v", name, a, b, between(a, b), linked[[2]int{a, b}])
				}
			}
		}
		network, _ := graph.Network([]string{"0", "1"})
		problem, err := recipes.IDWOnGlobe(t.Context(), network, positions, 1)
		if err != nil {
			t.Fatal(err)
		}
		for i := range network.Sensors() {
			cases.Near(t, name, problem.TargetRow(i)[0], between(1, 2+i)/(between(0, 2+i)+between(1, 2+i)), 1e-9)
		}
	}
}

func TestAPlaceWrittenInTwoWaysIsOnePlace(t *testing.T) {
	graph := &model.Graph{Names: new(model.Names)}
	for _, name := range []string{"line", "pole", "on line", "on pole"} {
		graph.Names.Add(name)
	}
	network, _ := graph.Network([]string{"line", "pole"})
	problem, err := recipes.IDWOnGlobe(t.Context(), network, mat.NewDense(4, 2, []float64{180, 5, 0, 90, -180, 5, 77, 90}), 0.1)
	if err != nil || !mat.Equal(problem.Target(), mat.NewDense(2, 2, []float64{1, 0, 0, 1})) {
		t.Errorf("got %v, %v", problem, err)
	}
}

func TestTheProjectionKeepsDistancesWithinItsStretch(t *testing.T) {
	for name, r := range regions {
		if name == "world" {
			continue
		}
		_, positions := r.scatter(40)
		flat, stretch, err := recipes.Project(positions)
		if err != nil || stretch > 1e-6 {
			t.Fatalf("%s: stretch %g, %v", name, stretch, err)
		}
		for b := range 40 {
			for a := range b {
				ratio := floats.Distance(flat.RawRowView(a), flat.RawRowView(b), 2) / haversine(positions.RawRowView(a), positions.RawRowView(b))
				if ratio < 1-1e-9 || ratio > 1+stretch+1e-9 {
					t.Fatalf("%s: the distance of %d and %d grows by %g, but the stretch is %g", name, a, b, ratio-1, stretch)
				}
			}
		}
	}
}

func TestTheProjectionHasNorthUpAndDropsEqualHeights(t *testing.T) {
	const degree = 111195.08 // metres
	flat, _, err := recipes.Project(mat.NewDense(4, 3, []float64{179, 0, 5, -179, 0, 5, 180, 1, 5, 180, -1, 5}))
	if want := mat.NewDense(4, 2, []float64{-degree, 0, degree, 0, 0, degree, 0, -degree}); err != nil || !mat.EqualApprox(flat, want, 1e-6) {
		t.Errorf("got %v, %v", flat, err)
	}
}

func TestPositionsOffTheGlobeAreRefused(t *testing.T) {
	for _, row := range [][]float64{{0, 91}, {400, 0}, {math.NaN(), 0}, {0, 0, math.Inf(1)}, {0}, {0, 0, 0, 0}} {
		if _, _, err := recipes.Project(mat.NewDense(1, len(row), row)); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%v gives %v", row, err)
		}
	}
}
