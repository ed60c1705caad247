package model_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// Two sensors on a line between two anchors learn to interpolate between them.
// In a longer line some hear no anchor, and need the weighted norm or package design.
func Example() {
	var b model.Builder
	b.Anchors("west", "east")
	b.Sensor("a", 2.0/3, 1.0/3).Sensor("b", 1.0/3, 2.0/3)
	b.Link("west", "a").Link("a", "b").Link("b", "east")
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	design, err := front.Solve(context.Background(), problem, front.Exact(), front.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a ← %.2f·west + %.2f·b\n", design.Weights.Weight("west", "a"), design.Weights.Weight("b", "a"))
	// Output: a ← 0.50·west + 0.50·b
}

func ExampleFromGraph() {
	g := simple.NewUndirectedGraph()
	for id := range simple.Node(3) {
		g.SetEdge(simple.Edge{F: id, T: id + 1})
	}
	target := mat.NewDense(2, 2, []float64{2.0 / 3, 1.0 / 3, 1.0 / 3, 2.0 / 3})
	problem, err := model.FromGraph(g, []int64{0, 3}, target)
	if err != nil {
		log.Fatal(err)
	}
	design, err := front.Solve(context.Background(), problem, front.Exact(), front.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", mat.Formatted(design.Weights.P()))
	// Output:
	// ⎡0.00  0.50⎤
	// ⎣0.50  0.00⎦
}

// A constraint of your own: the leaf may put a weight of at most 0.1 on the relay.
func ExampleProblem_P1() {
	var b model.Builder
	b.Anchors("base").Sensor("relay", 1).Sensor("leaf", 0.5).Link("base", "relay").Link("relay", "leaf")
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	program, err := problem.P1(0.6, model.Norms{})
	if err != nil {
		log.Fatal(err)
	}
	weight, err := program.WeightTerms("relay", "leaf")
	if err != nil {
		log.Fatal(err)
	}
	program.AddRow(math.Inf(-1), 0.1, weight...)

	solution, err := backends.Solve(context.Background(), native.Backend{}, &program.Program, backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	weights, certificate, err := program.Certify(solution)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("weight %.2f, δ = %.2f\n", weights.Weight("relay", "leaf"), certificate.Delta)
	// Output: weight 0.10, δ = 0.15
}
