package native_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/model/conic"
)

// The shortest vector with 3x + 4y = 25, as a second-order cone program.
func Example() {
	var p conic.Program
	cone := p.AddCone(1, 2)
	x, y := cone.Tail[0], cone.Tail[1]
	p.AddRow(25, 25, conic.Term{Var: x, Coef: 3}, conic.Term{Var: y, Coef: 4})
	s, err := backends.Solve(context.Background(), native.Backend{}, &p, backends.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("(%.2f, %.2f) has length %.2f\n", s.X[x], s.X[y], s.X[cone.Head])
	// Output: (3.00, 4.00) has length 5.00
}
