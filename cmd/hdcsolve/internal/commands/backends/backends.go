// Package backends carries out "hdcsolve backends".
package backends

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// Command declares "hdcsolve backends".
func Command() cli.Command {
	return cli.Command{
		Name:     "backends",
		Summary:  "list the solvers and whether they can run here",
		Details:  "Any of the names can be given to --backend. For a solver that cannot run, the\nlist says how to get it. --backend exec:PATH runs a plugin of your own.",
		Examples: []string{"backends"},
		Define:   func(*pflag.FlagSet) cli.Action { return listBackends },
	}
}

type backendsResult struct {
	Backends []backendEntry `json:"backends"`
}

type backendEntry struct {
	Name         string   `json:"name"`
	Summary      string   `json:"summary"`
	Capabilities []string `json:"capabilities"`
	Available    bool     `json:"available"`
	Reason       string   `json:"reason,omitempty"`
}

func listBackends(ctx context.Context, _ *terminal.Console, _ string) (terminal.Result, error) {
	var res backendsResult
	for _, backend := range backends.All() {
		info := backend.Info()
		entry := backendEntry{Name: info.Name, Summary: info.Summary, Capabilities: info.Capabilities.Names(), Available: true}
		if err := backends.CheckAvailable(ctx, backend); err != nil {
			entry.Available, entry.Reason = false, terminal.Explain(err)
		}
		res.Backends = append(res.Backends, entry)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return res, nil
}

func (r backendsResult) Summarize(w io.Writer) {
	for _, b := range r.Backends {
		terminal.PrintField(w, b.Name, "%s", b.Summary)
		if b.Available {
			terminal.PrintField(w, "", "available: %s", strings.Join(b.Capabilities, ", "))
		} else {
			terminal.PrintField(w, "", "%s", b.Reason)
		}
	}
}
