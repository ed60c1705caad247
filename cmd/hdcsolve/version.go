package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/internal/simd"
)

// version replaces the module's version when set by -ldflags "-X main.version=v1.2.3".
var version string

func versionCommand() cli.Command {
	return cli.Command{
		Name:     "version",
		Summary:  "show the version and how this program was built",
		Examples: []string{"version --json"},
		Define:   func(*pflag.FlagSet) cli.Action { return showVersion },
	}
}

type versionResult struct {
	Version  string `json:"version"`
	Revision string `json:"revision,omitempty"`
	Modified bool   `json:"modified,omitempty"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	Kernels  string `json:"kernels"`
	CLP      bool   `json:"clp"`
}

func showVersion(ctx context.Context, _ *terminal.Console, _ string) (terminal.Result, error) {
	res := versionResult{Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH, Kernels: simd.Name(), CLP: flags.HasCLP(ctx)}
	if info, ok := debug.ReadBuildInfo(); ok {
		res.Version = info.Main.Version
		for _, setting := range info.Settings {
			switch setting.Key {
			case "vcs.revision":
				res.Revision = setting.Value
			case "vcs.modified":
				res.Modified = setting.Value == "true"
			}
		}
	}
	res.Version = cmp.Or(version, res.Version, "(devel)")
	return res, nil
}

func (r versionResult) Summarize(w io.Writer) {
	fmt.Fprintln(w, "hdcsolve", r.Version)
	if r.Modified {
		r.Revision += " (modified)"
	}
	if r.Revision != "" {
		terminal.PrintField(w, "revision", "%s", r.Revision)
	}
	terminal.PrintField(w, "built by", "%s for %s", r.Go, r.Platform)
	terminal.PrintField(w, "kernels", "%s", r.Kernels)
	if r.CLP {
		terminal.PrintField(w, "CLP", "built in")
	} else {
		terminal.PrintField(w, "CLP", "not built in")
	}
}
