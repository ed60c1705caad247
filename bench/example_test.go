package bench_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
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

func ExampleRun() {
	results, err := bench.Run(context.Background(), bench.Plan{
		Specs:      []bench.Spec{{Family: "planted", Sensors: 500, Anchors: 4, Seed: 1}},
		Contenders: []bench.Contender{{Backend: simplex.Backend{}}, {Backend: native.Backend{}}},
		Epsilon:    0.9,
		Repeats:    3,
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results { // r.Core and r.Speedup hold the times
		fmt.Println(r.Contender, r.Certified)
	}
	// Output:
	// simplex true
	// native true
}
