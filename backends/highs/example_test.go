package highs_test

import (
	"fmt"

	"github.com/hdc/hdc/backends/highs"
)

func ExampleBackend() {
	// Pass it to backends.Solve, or as the Backend of front.Options.
	info := highs.Backend{}.Info()
	fmt.Println(info.Name, "solves", info.Capabilities)
	// Output: highs solves fits, programs, warm-start, limits
}
