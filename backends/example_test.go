package backends_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// corner is a backend that sends each variable to its cheaper bound and ignores
// the rows. It is its own solver, and too crude to pass package backendtest.
type corner struct{ x, y []float64 }

func (*corner) Info() backends.Info {
	return backends.Info{Name: "corner", Summary: "ignores the rows", Capabilities: backends.Programs}
}

func (*corner) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return new(corner), nil
}

func (c *corner) Load(_ context.Context, p *conic.Program) error {
	if err := p.Validate(); err != nil {
		return err
	}
	c.x, c.y = make([]float64, len(p.Variables)), make([]float64, len(p.Rows))
	for j, v := range p.Variables {
		c.x[j] = v.Lower
		if v.Cost < 0 {
			c.x[j] = v.Upper
		}
	}
	return nil
}

func (c *corner) Solve(context.Context) (conic.Solution, error) {
	return conic.Solution{Status: conic.Optimal, X: c.x, Y: c.y}, nil
}

func (*corner) SetRowBounds(int, float64, float64) error { return nil }
func (*corner) Close() error                             { return nil }

func init() {
	if err := backends.Register(new(corner)); err != nil {
		log.Fatal(err)
	}
}

// A backend registered in an init function is found by name, and its answers
// are checked like any other's.
func ExampleRegister() {
	b, err := backends.Lookup("corner")
	if err != nil {
		log.Fatal(err)
	}
	var p conic.Program
	x := p.AddVariable(-1, 0, 3)
	solution, err := backends.Solve(context.Background(), b, &p, backends.Options{})
	fmt.Println(solution.X, err)

	p.AddRow(0, 1, conic.Term{Var: x, Coef: 1})
	_, err = backends.Solve(context.Background(), b, &p, backends.Options{})
	fmt.Println(err)
	// Output:
	// [3] <nil>
	// no confirmed optimum: the answer of backend corner has primal error 0.5, dual error 0 and gap 0
}
