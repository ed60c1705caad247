package cvxopt_test

import (
	"fmt"

	"github.com/hdc/hdc/backends/external/cvxopt"
)

func ExampleBackend() {
	// Pass it to backends.Solve, or as the Backend of front.Options.
	info := cvxopt.Backend{}.Info()
	fmt.Println(info.Name, "solves", info.Capabilities)
	// Output: cvxopt solves fits, programs, cones, limits
}
