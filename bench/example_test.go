package bench_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/bench"
)

func ExampleGenerate() {
	spec := bench.Spec{Family: "field", Sensors: 1000, Anchors: 4, Seed: 1}
	instance, err := bench.Generate(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(instance.Problem.Target().Dims())
	// Output: 1000 4
}
