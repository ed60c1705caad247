package clarabel_test

import (
	"fmt"

	"github.com/hdc/hdc/backends/external/clarabel"
)

func ExampleBackend() {
	// Pass it to backends.Solve, or as the Backend of front.Options.
	info := clarabel.Backend{}.Info()
	fmt.Println(info.Name, "solves", info.Capabilities)
	// Output: clarabel solves fits, programs, cones, limits
}
