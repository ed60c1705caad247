//go:build unix

package external_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external"
	"github.com/hdc/hdc/model/conic"
)

func ExampleOpen() {
	// A stand-in for a solver: it knows the answer to one program.
	const script = `echo '{"protocol":1,"name":"demo","capabilities":["programs"]}'
		read load && echo '{"status":"ok"}'
		read solve && echo '{"status":"optimal","primal":[2],"dual":[-1.5]}'`
	ctx := context.Background()
	plugin, err := external.Open(ctx, external.Command{Path: "sh", Args: []string{"-c", script}})
	if err != nil {
		log.Fatal(err)
	}
	var p conic.Program // maximise 3x subject to 2x ≤ 4
	x := p.AddVariable(-3, 0, math.Inf(1))
	p.AddRow(math.Inf(-1), 4, conic.Term{Var: x, Coef: 2})
	solution, err := backends.Solve(ctx, plugin, &p, backends.Options{})
	fmt.Println(solution.X, err)
	// Output: [2] <nil>
}
