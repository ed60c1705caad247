package formats_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/formats"
)

func ExampleReadProblem() {
	input, err := formats.ReadProblem(context.Background(), formats.ProblemFiles{
		Graph:  "testdata/graph.csv",
		Target: "testdata/target.csv",
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(input.Problem.SensorName(0), "should reach", input.Problem.TargetRow(0))
	// Output: middle should reach [0.5 0.5]
}
