package formats_test

import (
	"context"
	"fmt"
	"log"
	"strings"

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

func ExampleReadProblemFrom() {
	graph := strings.NewReader("graph { left -- middle -- right }")
	target := strings.NewReader("node,left,right\nmiddle,0.25,0.75\n")
	problem, err := formats.ReadProblemFrom(context.Background(), graph, target, formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(problem.SensorName(0), "should reach", problem.TargetRow(0))
	// Output: middle should reach [0.25 0.75]
}

func ExampleNamed() {
	upload := formats.Named("survey.csv", strings.NewReader("node,x,y\npump,1,far\n"))
	_, err := formats.ReadCoordinatesFrom(context.Background(), upload, formats.Options{})
	fmt.Println(err)
	// Output: survey.csv:2: the value of "pump" in column "y" is "far", which is not a number
}
