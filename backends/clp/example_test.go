package clp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/model/conic"
)

// A program that prefers CLP, and also works when built without it.
func Example() {
	ctx := context.Background()
	var backend backends.Backend = clp.Backend{}
	if backends.CheckAvailable(ctx, backend) != nil {
		backend = native.Backend{}
	}
	var p conic.Program
	x := p.AddVariable(-1, 0, 10)
	p.AddRow(0, 3, conic.Term{Var: x, Coef: 2})
	s, err := backends.Solve(ctx, backend, &p, backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("x = %.2f\n", s.X[x])
	// Output: x = 1.50
}
