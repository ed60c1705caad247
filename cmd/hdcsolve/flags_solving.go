package main

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/external"
	"github.com/hdc/hdc/backends/external/cvxopt"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// maxThreads is far above any machine's cores. Each thread holds a solver, so
// a slip of the finger must not ask for millions.
const maxThreads = 4096

// threadsFlag limits the cores in use. Zero means all of them.
type threadsFlag struct{ threads int }

func (t *threadsFlag) add(flags *pflag.FlagSet) {
	flags.IntVar(&t.threads, "threads", 0, "use `N` threads (default: all cores)")
}

// limitCores holds the whole process, the garbage collector too, to the limit.
func (t *threadsFlag) limitCores() error {
	if err := checkThreads(t.threads); err != nil {
		return err
	}
	if t.threads > 0 {
		runtime.GOMAXPROCS(min(t.threads, runtime.NumCPU()))
	}
	return nil
}

func checkThreads(threads int) error {
	if threads < 0 || threads > maxThreads {
		return usagef("--threads must be from 1 to %d, or 0 for all cores, not %d", maxThreads, threads)
	}
	return nil
}

func checkTol(tol float64) error {
	if !(tol > 0) {
		return usagef("--tol must be above 0, not %v", tol)
	}
	return nil
}

// solvingFlags say how to solve.
type solvingFlags struct {
	threadsFlag
	backend   string
	tol       float64
	timeLimit time.Duration
	cold      bool
}

func addSolvingFlags(flags *pflag.FlagSet) *solvingFlags {
	s := new(solvingFlags)
	flags.StringVar(&s.backend, "backend", "auto", "solve with `NAME`, from \"hdcsolve backends\", or exec:PATH")
	flags.Float64Var(&s.tol, "tol", front.DefaultTol, "certify a gap of at most `T` times ‖W‖")
	s.threadsFlag.add(flags)
	flags.DurationVar(&s.timeLimit, "time-limit", 0, "stop solving after `TIME`, such as 30s, and keep the best result")
	flags.BoolVar(&s.cold, "cold", false, "use no warm starts")
	return s
}

// options checks the flags, and sets the process up for the chosen backend.
func (s *solvingFlags) options(ctx context.Context, norms model.Norms) (front.Options, error) {
	opts := front.Options{Norms: norms, Tol: s.tol, Threads: s.threads, Cold: s.cold}
	if err := checkTol(s.tol); err != nil {
		return opts, err
	}
	if s.timeLimit < 0 {
		return opts, usagef("--time-limit must not be negative, but is %v", s.timeLimit)
	}
	if err := s.limitCores(); err != nil {
		return opts, err
	}
	var err error
	if opts.Backend, err = chooseBackend(ctx, s.backend); err != nil {
		return opts, err
	}
	return opts, opts.Validate()
}

// chooseBackend returns the backend of that name if it can run here. For
// "auto" it returns nil, which leaves the choice to package front.
func chooseBackend(ctx context.Context, name string) (backends.Backend, error) {
	if name == "auto" {
		return nil, nil
	}
	if path, ok := strings.CutPrefix(name, "exec:"); ok {
		return openPlugin(ctx, path)
	}
	backend, err := backends.Lookup(name)
	if err != nil {
		return nil, err
	}
	switch name {
	case "clp":
		clp.TuneAllocator()
	case "cvxopt":
		timeout, err := pluginTimeout()
		if err != nil {
			return nil, err
		}
		backend = cvxopt.Backend{Timeout: timeout}
	}
	return backend, backends.CheckAvailable(ctx, backend)
}

// openPlugin takes a bare name for the file here if there is one, else from PATH.
func openPlugin(ctx context.Context, path string) (backends.Backend, error) {
	if path == "" {
		return nil, usagef("--backend exec: needs the path of a plugin, as in exec:./solver")
	}
	timeout, err := pluginTimeout()
	if err != nil {
		return nil, err
	}
	command := external.Command{Name: "exec:" + path, Path: path, Timeout: timeout}
	if info, err := os.Stat(path); err == nil && !info.IsDir() && filepath.Base(path) == path {
		command.Path = "." + string(filepath.Separator) + path
	}
	plugin, err := external.Open(ctx, command)
	if err != nil {
		return nil, err
	}
	return plugin, nil
}

// pluginTimeout is how long a plugin may be silent, or zero for the default.
func pluginTimeout() (time.Duration, error) {
	text := os.Getenv("HDC_PLUGIN_TIMEOUT")
	if text == "" {
		return 0, nil
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout <= 0 {
		return 0, usagef("HDC_PLUGIN_TIMEOUT needs a duration above 0 with its unit, such as 30s or 5m, not %q", text)
	}
	return timeout, nil
}

// begin starts the time limit and the progress bar of one solve. Call end
// before anything else is printed.
func (s *solvingFlags) begin(ctx context.Context, c *console, opts *front.Options) (_ context.Context, end func()) {
	cancel := func() {}
	if s.timeLimit > 0 {
		ctx, cancel = context.WithTimeout(ctx, s.timeLimit)
	}
	bar := c.newProgressBar()
	if bar == nil {
		return ctx, cancel
	}
	opts.Progress = bar.update
	return ctx, func() { cancel(); bar.erase() }
}
