// Package version carries out "hdcsolve version".
package version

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

// Command declares "hdcsolve version". A stamp replaces the module's version.
func Command(stamp string) cli.Command {
	show := func(ctx context.Context, _ *terminal.Console, _ string) (terminal.Result, error) {
		return describe(ctx, stamp), nil
	}
	return cli.Command{
		Name:     "version",
		Summary:  "show the version and how this program was built",
		Examples: []string{"version --json"},
		Define:   func(*pflag.FlagSet) cli.Action { return show },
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

func describe(ctx context.Context, stamp string) versionResult {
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
	res.Version = cmp.Or(stamp, res.Version, "(devel)")
	return res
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
