// Package cvxopt solves linear and second-order cone programs with CVXOPT, which
// runs in a Python process as a plugin of package external.
//
// It needs a Python 3 that can import cvxopt (Debian: python3-cvxopt). The
// environment variable HDC_PYTHON names one; otherwise the first solver looks
// for one.
package cvxopt

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external"
)

//go:embed plugin.py
var source string

// bootstrap runs the source, which travels in the environment. It first takes
// the working directory off the module path.
const bootstrap = `import sys; sys.path[:] = filter(None, sys.path); import os; ` +
	`exec(compile(os.environ.pop('HDC_CVXOPT_SOURCE'), '<cvxopt plugin>', 'exec'))`

const advice = `install CVXOPT ("apt-get install python3-cvxopt" or "pip install cvxopt"), ` +
	"or set HDC_PYTHON to a Python that has it"

// Backend is CVXOPT's interior-point method. Importing the package registers it
// as "cvxopt".
type Backend struct {
	// Timeout is as in external.Command.
	Timeout time.Duration
}

func init() {
	// This fails only if the program has registered its own "cvxopt", which stays.
	_ = backends.Register(Backend{})
}

// Info describes the backend.
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "cvxopt",
		Summary:      "CVXOPT, an interior-point solver, as a Python plugin",
		Capabilities: backends.Programs | backends.Cones,
	}
}

// NewSolver starts a Python process, which lives until the solver is closed.
func (b Backend) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	plugin, err := search{os.Getenv("HDC_PYTHON"), b.Timeout}.remembered(ctx)
	if err != nil {
		return nil, err
	}
	return plugin.NewSolver(ctx, opts)
}

// search looks for a Python that runs the plugin.
type search struct {
	python  string // the only one to try, if set
	timeout time.Duration
}

var found sync.Map // from search to *external.Backend

func (s search) remembered(ctx context.Context) (*external.Backend, error) {
	if plugin, ok := found.Load(s); ok {
		return plugin.(*external.Backend), nil
	}
	plugin, err := s.run(ctx)
	if err == nil {
		found.Store(s, plugin)
	}
	return plugin, err
}

func (s search) run(ctx context.Context) (*external.Backend, error) {
	if s.python != "" {
		plugin, err := s.open(ctx, s.python)
		if err != nil && ctx.Err() == nil {
			err = fmt.Errorf("%w: HDC_PYTHON is %q, which cannot run cvxopt; %s\n%v", backends.ErrUnavailable, s.python, advice, err)
		}
		return plugin, err
	}
	for _, python := range pythons() {
		if plugin, err := s.open(ctx, python); err == nil || ctx.Err() != nil {
			return plugin, err
		}
	}
	return nil, fmt.Errorf("%w: no Python here can import cvxopt; %s", backends.ErrUnavailable, advice)
}

func (s search) open(ctx context.Context, python string) (*external.Backend, error) {
	env := []string{"HDC_CVXOPT_SOURCE=" + source}
	// A threaded BLAS rounds differently on each number of cores.
	for _, library := range []string{"OMP", "OPENBLAS", "MKL", "BLIS"} {
		env = append(env, library+"_NUM_THREADS=1")
	}
	env = append(env, "VECLIB_MAXIMUM_THREADS=1")
	return external.Open(ctx, external.Command{Name: "cvxopt", Path: python, Args: []string{"-c", bootstrap}, Env: env, Timeout: s.timeout})
}

// pythons lists the interpreters on this machine, the likeliest first.
func pythons() (paths []string) {
	names := []string{"python3", "/usr/bin/python3", "python", "py"}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if filepath.IsAbs(dir) {
			versioned, _ := filepath.Glob(filepath.Join(dir, "python3.[0-9][0-9]")) // a bad pattern matches nothing
			names = append(append(names, filepath.Join(dir, "python3"), filepath.Join(dir, "python")), versioned...)
		}
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}
