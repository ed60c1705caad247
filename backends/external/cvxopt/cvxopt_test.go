package cvxopt_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external/cvxopt"
	"github.com/hdc/hdc/backends/internal/plugintest"
)

func TestConformance(t *testing.T) {
	plugintest.Run(t, cvxopt.Backend{})
}

func TestOnlyTheNamedPythonIsTried(t *testing.T) {
	t.Setenv("HDC_PYTHON", "no-such-python")
	err := backends.CheckAvailable(t.Context(), cvxopt.Backend{})
	if !errors.Is(err, backends.ErrUnavailable) || !strings.Contains(err.Error(), "python3-cvxopt") {
		t.Errorf("the error is %v, want ErrUnavailable and what to install", err)
	}
}

func TestWorkingDirectoryShadowsNoModule(t *testing.T) {
	if err := backends.CheckAvailable(t.Context(), cvxopt.Backend{}); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	for _, name := range []string{"json.py", "cvxopt.py"} {
		if err := os.WriteFile(name, []byte("raise SystemExit('shadowed')"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := backends.CheckAvailable(t.Context(), cvxopt.Backend{}); err != nil {
		t.Error(err)
	}
}
