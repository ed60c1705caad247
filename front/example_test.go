package front_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// The front of a relay, and of a leaf that wants a different mix from it.
func ExampleTrace() {
	var b model.Builder
	b.Anchors("north", "south")
	b.Sensor("relay", 1, 1).Sensor("leaf", 0.5, 0.25)
	b.Link("north", "relay").Link("south", "relay").Link("relay", "leaf")
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	curve, err := front.Trace(context.Background(), problem, front.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range curve.Points {
		fmt.Printf("ε %.2f  δ %.2f\n", p.Epsilon, p.Delta)
	}
	fmt.Printf("least cost %.3f\n", curve.CostInf)
	// Output:
	// ε 0.00  δ 0.75
	// ε 0.25  δ 0.25
	// ε 1.00  δ 0.00
	// least cost 0.333
}

// Limits go in by name, and every goal keeps them.
func ExampleSolve_limits() {
	var b model.Builder
	b.Anchors("north", "south")
	b.Sensor("relay", 1, 1).Sensor("leaf", 0.5, 0.25)
	b.Link("north", "relay").Link("south", "relay").Link("relay", "leaf")
	b.Limit(model.Nonnegative(), model.Bound("relay", "leaf", 0, 0.2))
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	found, err := front.Solve(context.Background(), problem, front.Epsilon(0.2), front.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: δ = %.2f\n", found.Status, found.Delta)
	// Output: optimal: δ = 0.35
}

// The leaf may take at most a fifth of what the relay says.
func ExampleSolve_ownLimit() {
	var b model.Builder
	b.Anchors("north", "south")
	b.Sensor("relay", 1, 1).Sensor("leaf", 0.5, 0.25)
	b.Link("north", "relay").Link("south", "relay").Link("relay", "leaf")
	problem, err := b.Limit(model.Nonnegative(), model.Bound("relay", "leaf", 0, 0.2)).Build()
	if err != nil {
		log.Fatal(err)
	}
	found, err := front.Solve(context.Background(), problem, front.Epsilon(0.2), front.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, residual %.2f\n", found.Status, found.Delta)
	// Output: optimal, residual 0.35
}
