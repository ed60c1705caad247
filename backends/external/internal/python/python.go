// Package python finds a Python that can run one of the plugins that it holds.
package python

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

//go:embed protocol.py
var protocol string

// CVXOPT is the source of the plugin for CVXOPT.
//
//go:embed cvxopt_plugin.py
var CVXOPT string

// Clarabel is the source of the plugin for Clarabel.
//
//go:embed clarabel_plugin.py
var Clarabel string

// bootstrap runs the sources, which travel in the environment. It first takes
// the working directory off the module path.
const bootstrap = `import sys; sys.path[:] = filter(None, sys.path); import os, types; ` +
	`shared = sys.modules['protocol'] = types.ModuleType('protocol'); ` +
	`exec(compile(os.environ.pop('HDC_PROTOCOL_SOURCE'), '<protocol>', 'exec'), vars(shared)); ` +
	`exec(compile(os.environ.pop('HDC_PLUGIN_SOURCE'), '<plugin>', 'exec'))`

// Plugin is a solver that runs in Python.
type Plugin struct {
	Name    string // of the backend, and of the module that it imports
	Source  string
	Install string // how to get the module
	Timeout time.Duration
}

// NewSolver starts a Python process, which lives until the solver is closed.
func (p Plugin) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	plugin, err := search{p, os.Getenv("HDC_PYTHON")}.remembered(ctx)
	if err != nil {
		return nil, err
	}
	return plugin.NewSolver(ctx, opts)
}

// search looks for a Python that runs the plugin.
type search struct {
	Plugin
	python string // the only one to try, if set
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
	advice := s.Install + ", or set HDC_PYTHON to a Python that has it"
	if s.python != "" {
		plugin, err := s.open(ctx, s.python)
		if err != nil && ctx.Err() == nil {
			err = fmt.Errorf("%w: HDC_PYTHON is %q, which cannot run %s; %s\n%v", backends.ErrUnavailable, s.python, s.Name, advice, err)
		}
		return plugin, err
	}
	for _, python := range pythons() {
		if plugin, err := s.open(ctx, python); err == nil || ctx.Err() != nil {
			return plugin, err
		}
	}
	return nil, fmt.Errorf("%w: no Python here can import %s; %s", backends.ErrUnavailable, s.Name, advice)
}

func (s search) open(ctx context.Context, python string) (*external.Backend, error) {
	env := []string{"HDC_PROTOCOL_SOURCE=" + protocol, "HDC_PLUGIN_SOURCE=" + s.Source}
	// A threaded BLAS rounds differently on each number of cores.
	for _, library := range []string{"OMP", "OPENBLAS", "MKL", "BLIS"} {
		env = append(env, library+"_NUM_THREADS=1")
	}
	env = append(env, "VECLIB_MAXIMUM_THREADS=1")
	return external.Open(ctx, external.Command{Name: s.Name, Path: python, Args: []string{"-c", bootstrap}, Env: env, Timeout: s.Timeout})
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
