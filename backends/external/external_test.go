//go:build unix

package external_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external"
	"github.com/hdc/hdc/model/conic"
)

const (
	greet  = `echo '{"protocol":1,"name":"test","capabilities":["programs","new"],"new":1}'; `
	accept = `read -r request || exit; echo "$request" >>"$LOG"; echo '{"status":"ok"}'; `
	answer = `echo '{"status":"optimal","primal":[2],"dual":[-1.5]}'; `
)

// open runs a shell script as a plugin. It may append to the file $LOG.
func open(t *testing.T, timeout time.Duration, script string) (plugin *external.Backend, log string) {
	t.Helper()
	log = filepath.Join(t.TempDir(), "log")
	plugin, err := external.Open(t.Context(), external.Command{Path: "sh", Args: []string{"-c", script}, Env: []string{"LOG=" + log}, Timeout: timeout})
	if err != nil {
		t.Fatal(err)
	}
	return plugin, log
}

// program maximises 3x subject to copies of the row 2x ≤ 4.
func program(copies int) *conic.Program {
	p := new(conic.Program)
	x := p.AddVariable(-3, 0, math.Inf(1))
	for range copies {
		p.AddRow(math.Inf(-1), 4, conic.Term{Var: x, Coef: 2})
	}
	return p
}

func TestFalseOptimumIsNotConfirmed(t *testing.T) {
	plugin, _ := open(t, 0, greet+accept+`read solve; echo '{"status":"optimal","primal":[1],"dual":[-1.5]}'`)
	if _, err := backends.Solve(t.Context(), plugin, program(1), backends.Options{}); !errors.Is(err, backends.ErrNotOptimal) {
		t.Errorf("the error is %v, want ErrNotOptimal", err)
	}
}

func TestKeepAlivesOutlastTheTimeout(t *testing.T) {
	t.Parallel()
	plugin, _ := open(t, time.Second, greet+accept+`read solve; for i in 1 2 3 4 5 6 7; do echo '{"status":"working"}'; sleep 0.2; done; `+answer)
	if _, err := backends.Solve(t.Context(), plugin, program(1), backends.Options{}); err != nil {
		t.Error(err)
	}
}

func TestPluginThatDoesNotRead(t *testing.T) {
	t.Parallel()
	plugin, _ := open(t, time.Second, greet+"sleep 60")
	_, err := backends.Solve(t.Context(), plugin, program(50000), backends.Options{})
	if err == nil || !strings.Contains(err.Error(), "did not read its stdin") {
		t.Errorf("the error is %v", err)
	}
}

// The plugin answers one solve and hangs in the second, and so does its successor.
func TestMovesShareARequestAndSurviveCancellation(t *testing.T) {
	plugin, log := open(t, 0, greet+accept+"read solve; "+answer+accept+`read solve; : >"$LOG.hung"; sleep 60`)
	solver, err := plugin.NewSolver(t.Context(), backends.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	solve := func(ctx context.Context) error { _, err := solver.Solve(ctx); return err }
	if err := errors.Join(solver.Load(t.Context(), program(1)), solve(t.Context()),
		solver.SetRowBounds(0, 1, 5), solver.SetRowBounds(0, math.Inf(-1), 6)); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for _, err := os.Stat(log + ".hung"); err != nil && ctx.Err() == nil; _, err = os.Stat(log + ".hung") {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	if err := solve(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("the cancelled solve gave %v", err)
	}
	if err := solve(t.Context()); err != nil {
		t.Fatal(err)
	}
	const load = `{"op":"load","tol":1e-7,"variables":[{"cost":-3,"lower":0,"upper":null}],"rows":[{"lower":null,"upper":4,"vars":[0],"coefs":[2]}],"cones":[]}` + "\n"
	want := load + `{"op":"move","moves":[{"row":0,"lower":1,"upper":5},{"row":0,"lower":null,"upper":6}]}` + "\n" + strings.Replace(load, "4", "6", 1)
	if got, err := os.ReadFile(log); string(got) != want {
		t.Errorf("the plugins heard (%v)\n%swant\n%s", err, got, want)
	}
}
