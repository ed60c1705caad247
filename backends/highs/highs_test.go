package highs_test

import (
	"testing"

	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/highs"
)

func TestConformance(t *testing.T) { backendtest.Run(t, highs.Backend{}) }

func TestConformanceOfTheInteriorMethod(t *testing.T) {
	backendtest.Run(t, highs.Backend{Interior: true})
}
