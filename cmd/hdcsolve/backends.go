package main

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
)

func backendsCommand() command {
	return command{
		name:     "backends",
		summary:  "list the solvers and whether they can run here",
		details:  "Any of the names can be given to --backend. For a solver that cannot run, the\nlist says how to get it. --backend exec:PATH runs a plugin of your own.",
		examples: []string{"backends"},
		define:   func(*pflag.FlagSet) action { return listBackends },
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

func listBackends(ctx context.Context, _ *console, _ string) (result, error) {
	var res backendsResult
	for _, backend := range backends.All() {
		info := backend.Info()
		entry := backendEntry{Name: info.Name, Summary: info.Summary, Capabilities: info.Capabilities.Names(), Available: true}
		if err := backends.CheckAvailable(ctx, backend); err != nil {
			entry.Available, entry.Reason = false, err.Error()
		}
		res.Backends = append(res.Backends, entry)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return res, nil
}

func (r backendsResult) summarize(w io.Writer) {
	for _, b := range r.Backends {
		printField(w, b.Name, "%s", b.Summary)
		if b.Available {
			printField(w, "", "available: %s", strings.Join(b.Capabilities, ", "))
		} else {
			printField(w, "", "%s", b.Reason)
		}
	}
}
