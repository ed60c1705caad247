// Package external runs a solver as a plugin: a child process that exchanges
// lines of JSON on its stdin and stdout. docs/plugins.md gives the protocol.
//
// Each solver owns one child, started without a shell. A plugin that crashes,
// falls silent or breaks the protocol is killed, and the error quotes the end of
// its stderr.
package external

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/hdc/hdc/backends"
)

// Command says how to start a plugin.
type Command struct {
	// Path is the executable. A bare name is looked up on PATH.
	Path string
	Args []string
	// Env holds "KEY=value" entries to add to the environment.
	Env []string
	// Name stands for the plugin in reports and errors. Empty means "exec:"+Path.
	Name string
	// Timeout is how long the plugin may be silent while an answer is due. Zero
	// means 10 s for the greeting and 30 s afterwards.
	Timeout time.Duration
}

func (c Command) name() string { return cmp.Or(c.Name, "exec:"+c.Path) }

// Backend is a plugin that has greeted once. Make one with [Open].
type Backend struct {
	command Command
	info    backends.Info
}

// Open starts the plugin, learns its capabilities and stops it again. The error
// wraps backends.ErrUnavailable if the path is missing or cannot be executed.
func Open(ctx context.Context, c Command) (*Backend, error) {
	child, hello, err := connect(ctx, c)
	if err != nil {
		return nil, err
	}
	child.stop(exitGrace)
	summary := fmt.Sprintf("the plugin %q", hello.Name)
	return &Backend{c, backends.Info{Name: c.name(), Summary: summary, Capabilities: hello.capabilities()}}, nil
}

// Info describes the plugin as it described itself.
func (b *Backend) Info() backends.Info { return b.info }

// NewSolver starts a child process, which lives until the solver is closed.
func (b *Backend) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	child, _, err := connect(ctx, b.command)
	if err != nil {
		return nil, err
	}
	return &solver{backend: b, tol: opts.Tolerance(), child: child}, nil
}

// connect starts a plugin and reads its greeting.
func connect(ctx context.Context, c Command) (*process, greeting, error) {
	var hello greeting
	if err := ctx.Err(); err != nil {
		return nil, hello, err
	}
	child, err := start(c)
	if err != nil {
		return nil, hello, fmt.Errorf("%w: cannot start %s: %w", backends.ErrUnavailable, c.name(), err)
	}
	m, err := child.exchange(ctx, nil, cmp.Or(c.Timeout, greetingTimeout))
	if err == nil {
		hello, err = m.greeting()
	}
	if err == nil {
		err = hello.validate()
	}
	if err != nil {
		return nil, hello, child.abandon(ctx, "at its greeting", err)
	}
	return child, hello, nil
}
