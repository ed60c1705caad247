//go:build unix

package external_test

import (
	"math"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// replying is a plugin that answers its solves in turn, and any more with "stopped".
func replying(replies ...string) string {
	return greet + `set -- '` + strings.Join(replies, `' '`) + `'; while read -r request; do case $request in
		*solve*) if [ $# = 0 ]; then echo '{"status":"stopped"}'; else echo "$1"; shift; fi;;
		*) echo '{"status":"ok"}';; esac; done`
}

func TestClaimsNeedAProof(t *testing.T) {
	inf := math.Inf(1)
	// Each program has the one row x − 1000y, with these variables and bounds.
	with := func(x, y conic.Variable, lower, upper float64) *conic.Program {
		p := &conic.Program{Variables: []conic.Variable{x, y}}
		p.AddRow(lower, upper, conic.Term{Var: 0, Coef: 1}, conic.Term{Var: 1, Coef: -1000})
		return p
	}
	falling := conic.Variable{Cost: -100, Lower: -inf, Upper: inf}
	bounded := with(falling, conic.Variable{Upper: 1000}, -inf, 0)
	unbounded := with(falling, conic.Variable{Upper: inf}, -inf, 0)
	feasible := with(conic.Variable{Cost: 1000, Upper: inf}, conic.Variable{Lower: 1000, Upper: inf}, 0, inf)
	infeasible := with(conic.Variable{Upper: 1}, conic.Variable{Lower: 1000, Upper: inf}, 0, inf)
	const (
		descent = `{"status":"unbounded","primal":[0.01,0.00001]}`
		farkas  = `{"status":"infeasible","dual":[0.000001]}`
		origin  = `{"status":"optimal","primal":[0,0,0,0],"dual":[0]}`
	)
	for name, c := range map[string]struct {
		program *conic.Program
		replies []string
		want    conic.Status
	}{
		"true descent":           {unbounded, []string{descent, origin}, conic.Unbounded},
		"approximate descent":    {bounded, []string{descent, origin}, conic.Stopped},
		"no feasible point":      {unbounded, []string{descent}, conic.Stopped},
		"true Farkas ray":        {infeasible, []string{farkas}, conic.Infeasible},
		"approximate Farkas ray": {feasible, []string{farkas}, conic.Stopped},
		"false without a ray":    {bounded, []string{`{"status":"infeasible"}`, origin}, conic.Stopped},
		"infeasible without a ray": {infeasible,
			[]string{`{"status":"infeasible"}`, `{"status":"optimal","primal":[1,1000,999999,0],"dual":[1]}`}, conic.Infeasible},
		"unbounded without a ray": {unbounded,
			[]string{`{"status":"unbounded"}`, origin, `{"status":"optimal","primal":[1,1],"dual":[0]}`}, conic.Unbounded},
	} {
		plugin, _ := open(t, 0, replying(c.replies...))
		if got, err := backends.Solve(t.Context(), plugin, c.program, backends.Options{}); got.Status != c.want {
			t.Errorf("%s: status %s, error %v; want %s", name, got.Status, err, c.want)
		}
	}
}

func TestEquivalentJSONIsAccepted(t *testing.T) {
	const optimum = `"status":"optimal","primal":[2.0],"dual":[-15e-1]`
	for reply, iterations := range map[string]int{
		optimum + `,"iterations":3.0`:                                     3,
		optimum + `,"iterations":1e3`:                                     1000,
		optimum + `,"iterations":-1`:                                      0,
		optimum + `,"iterations":null`:                                    0,
		optimum + `,"Status":0,"DUAL":[7],"message":{},"Iterations":"no"`: 0,
		`"Status":"optimal","Primal":[2],"Dual":[-1.5],"Iterations":2`:    2,
	} {
		plugin, _ := open(t, 0, strings.Replace(replying("{"+reply+"}"), `"protocol":1`, `"protocol":1.0,"status":0`, 1))
		if got, err := backends.Solve(t.Context(), plugin, program(1), backends.Options{}); err != nil || got.Iterations != iterations {
			t.Errorf("%s: %d iterations, error %v", reply, got.Iterations, err)
		}
	}
}
