package recipes_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func ExampleDILOC() {
	names := new(model.Names)
	for _, name := range []string{"a", "b", "c", "sensor"} {
		names.Add(name)
	}
	network, err := model.NewNetwork(names, 3, []model.Link{{Source: 0, Target: 3}, {Source: 1, Target: 3}, {Source: 2, Target: 3}}, false)
	if err != nil {
		log.Fatal(err)
	}
	x, y := []float64{0, 4, 0, 1}, []float64{0, 0, 4, 2}
	distance := func(a, b int) float64 { return math.Hypot(x[a]-x[b], y[a]-y[b]) }
	weights, err := recipes.DILOC(context.Background(), network, 2, distance)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", weights.LinkWeights(0))
	// Output: [0.25 0.25 0.50]
}

// numbered makes a network with no anchors of the nodes 0 to n−1.
func numbered(n int, pairs ...[2]int32) *model.Network {
	names, links := new(model.Names), []model.Link{}
	for i := range n {
		names.Add(strconv.Itoa(i))
	}
	for _, pair := range pairs {
		links = append(links, model.Link{Source: pair[0], Target: pair[1]})
	}
	network, err := model.NewNetwork(names, 0, links, false)
	if err != nil {
		log.Fatal(err)
	}
	return network
}

func ExampleAverageWith() {
	star := numbered(6, [][2]int32{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}...)
	averaging, err := recipes.AverageWith(context.Background(), star, recipes.AverageOptions{Rule: recipes.Fastest, Memory: true})
	if err != nil {
		log.Fatal(err)
	}
	rate := averaging.Rate
	fmt.Printf("factor %.3f; without memory %.3f, and at least %.3f\n", rate.Factor, rate.WithoutMemory, rate.LowerBound)
	// Output: factor 0.420; without memory 0.714, and at least 0.714
}

// Zhao's seven agents.
func ExampleStress() {
	network := numbered(7, [][2]int32{{0, 1}, {0, 2}, {3, 5}, {4, 6}, {1, 3}, {2, 4}, {0, 3}, {0, 4}, {1, 6}, {2, 5}, {5, 6}, {3, 4}}...)
	positions := mat.NewDense(7, 2, []float64{2, 0, 1, 1, 1, -1, 0, 1, 0, -1, -1, 1, -1, -1})
	formation, err := recipes.Stress(context.Background(), network, positions, recipes.StressOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("condition number %.3f, and at least %.3f\n", formation.ConditionNumber, formation.LowerBound)
	// Output: condition number 4.266, and at least 4.266
}
