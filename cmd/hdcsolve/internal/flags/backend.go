package flags

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/external"
	"github.com/hdc/hdc/backends/external/clarabel"
	"github.com/hdc/hdc/backends/external/cvxopt"
	_ "github.com/hdc/hdc/backends/highs" // registers itself
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// ChooseBackend returns the backend of that name if it can run here. For
// "auto" it returns nil, which leaves the choice to package front.
func ChooseBackend(ctx context.Context, name string) (backends.Backend, error) {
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
	case "cvxopt", "clarabel":
		timeout, err := pluginTimeout()
		if err != nil {
			return nil, err
		}
		backend = cvxopt.Backend{Timeout: timeout}
		if name == "clarabel" {
			backend = clarabel.Backend{Timeout: timeout}
		}
	}
	return backend, backends.CheckAvailable(ctx, backend)
}

// openPlugin takes a bare name for the file here if there is one, else from PATH.
func openPlugin(ctx context.Context, path string) (backends.Backend, error) {
	if path == "" {
		return nil, exit.Usagef("--backend exec: needs the path of a plugin, as in exec:./solver")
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
		return 0, exit.Usagef("HDC_PLUGIN_TIMEOUT needs a duration above 0 with its unit, such as 30s or 5m, not %q", text)
	}
	return timeout, nil
}

// HasCLP reports whether CLP is built in.
func HasCLP(ctx context.Context) bool { return backends.CheckAvailable(ctx, clp.Backend{}) == nil }
