package cvxopt_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/external/cvxopt"
)

// reusing gives each check the Python process of the one before, since starting one
// takes longer than most checks. Package external tests starting and closing.
type reusing struct {
	cvxopt.Backend
	t       *testing.T
	solvers map[backends.Options]backends.Solver
}

type keptOpen struct{ backends.Solver }

func (keptOpen) Close() error { return nil }

func (r reusing) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	if r.solvers[opts] == nil {
		s, err := r.Backend.NewSolver(ctx, opts)
		if err != nil {
			return nil, err
		}
		r.solvers[opts] = s
		r.t.Cleanup(func() {
			if err := errors.Join(s.Close(), s.Close()); err != nil {
				r.t.Error(err)
			}
		})
	}
	return keptOpen{r.solvers[opts]}, nil
}

func TestConformance(t *testing.T) {
	backendtest.Run(t, reusing{t: t, solvers: map[backends.Options]backends.Solver{}})
}

func TestOnlyTheNamedPythonIsTried(t *testing.T) {
	t.Setenv("HDC_PYTHON", "no-such-python")
	err := backends.CheckAvailable(t.Context(), cvxopt.Backend{})
	if !errors.Is(err, backends.ErrUnavailable) || !strings.Contains(err.Error(), "python3-cvxopt") {
		t.Errorf("the error is %v, want ErrUnavailable and what to install", err)
	}
}

func TestWorkingDirectoryShadowsNoModule(t *testing.T) {
	if err := backends.CheckAvailable(t.Context(), cvxopt.Backend{}); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	for _, name := range []string{"json.py", "cvxopt.py"} {
		if err := os.WriteFile(name, []byte("raise SystemExit('shadowed')"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := backends.CheckAvailable(t.Context(), cvxopt.Backend{}); err != nil {
		t.Error(err)
	}
}
