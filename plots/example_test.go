package plots_test

import (
	"bytes"
	"fmt"
	"log"
	"math"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

func ExampleRender() {
	// These figures would come from front.Trace.
	figure := plots.Front{
		Title: "Speed against accuracy",
		Points: []model.Performance{
			{Epsilon: 0, Delta: 1, Cost: 1, Gain: 1},
			{Epsilon: 0.5, Delta: 0.1, Cost: 0.2, Gain: 2},
		},
		EpsilonExact: math.Inf(1),
		CostInf:      0.2,
	}
	var image bytes.Buffer
	if err := plots.Render(&image, figure, plots.SVG); err != nil {
		log.Fatal(err)
	}
	fmt.Println(bytes.Contains(image.Bytes(), []byte("knee at ε = 0.5")))
	// Output: true
}

func ExampleFormatOf() {
	fmt.Println(plots.FormatOf("front.PDF"))
	// Output: pdf true
}
