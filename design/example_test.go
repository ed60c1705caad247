package design_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
)

func ExampleForTarget() {
	const sensors = 12 // in a chain, which is to interpolate between its two ends
	var b model.Builder
	b.Anchors("west", "east")
	previous := "west"
	for i := 1; i <= sensors; i++ {
		name, east := fmt.Sprint("s", i), float64(i)/(sensors+1)
		b.Sensor(name, 1-east, east).Link(previous, name)
		previous = name
	}
	problem, err := b.Link(previous, "east").Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := design.ForTarget(context.Background(), problem, design.Options{Memory: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("exact:", result.Exact)
	fmt.Println("over five times faster than the start:", 5*result.Rounds < result.Start.Rounds)
	// Output:
	// exact: true
	// over five times faster than the start: true
}
