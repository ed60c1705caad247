package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/internal/simd"
)

// version replaces the module's version when set by -ldflags "-X main.version=v1.2.3".
var version string

func versionCommand() command {
	return command{
		name:     "version",
		summary:  "show the version and how this program was built",
		examples: []string{"version --json"},
		define:   func(*pflag.FlagSet) action { return showVersion },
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

func showVersion(ctx context.Context, _ *console, _ string) (result, error) {
	res := versionResult{Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH, Kernels: simd.Name(), CLP: hasCLP(ctx)}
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

func hasCLP(ctx context.Context) bool { return backends.CheckAvailable(ctx, clp.Backend{}) == nil }

func (r versionResult) summarize(w io.Writer) {
	fmt.Fprintln(w, "hdcsolve", r.Version)
	if r.Modified {
		r.Revision += " (modified)"
	}
	if r.Revision != "" {
		printField(w, "revision", "%s", r.Revision)
	}
	printField(w, "built by", "%s for %s", r.Go, r.Platform)
	printField(w, "kernels", "%s", r.Kernels)
	if r.CLP {
		printField(w, "CLP", "built in")
	} else {
		printField(w, "CLP", "not built in")
	}
}
