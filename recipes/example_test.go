package recipes_test

import (
	"context"
	"fmt"
	"log"
	"math"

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
