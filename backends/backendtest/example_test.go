package backendtest_test

import (
	"fmt"
	"testing"

	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/simplex"
)

// This is all that a backend's own test needs.
func TestConformance(t *testing.T) { backendtest.Run(t, simplex.Backend{}) }

// The declared capabilities choose the checks that Run makes.
func Example() {
	fmt.Println(simplex.Backend{}.Info().Capabilities)
	// Output: fits, warm-start, limits
}
