package formats_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/formats"
)

func ExampleReadProblem() {
	problem, err := formats.ReadProblem(context.Background(), "testdata/graph.csv", "testdata/target.csv", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(problem.SensorName(0), "should reach", problem.TargetRow(0))
	// Output: middle should reach [0.5 0.5]
}
