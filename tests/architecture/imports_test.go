// Package architecture_test holds the rules that span packages.
package architecture_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hdc/hdc/"

// uses gives the public packages on which each may depend, directly or not.
var uses = map[string]string{
	"model/conic":              "",
	"model":                    "model/conic",
	"backends":                 "model/conic",
	"backends/backendtest":     "model/conic backends",
	"backends/simplex":         "model/conic backends",
	"backends/native":          "model/conic backends",
	"backends/clp":             "model/conic backends",
	"backends/external":        "model/conic backends",
	"backends/external/cvxopt": "model/conic backends backends/external",
	"front":                    "model/conic model backends backends/simplex backends/native",
	"consensus":                "model/conic model",
	"recipes":                  "model/conic model",
	"formats":                  "model/conic model",
	"bench":                    "model/conic model backends backends/simplex backends/native front formats",
}

// list runs go list with cgo and CLP on, and gives the words of each line.
func list(t *testing.T, args ...string) (lines [][]string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list", "-e", "-tags", "clp"}, args...)...)
	cmd.Env, cmd.Dir = append(os.Environ(), "CGO_ENABLED=1"), "../.."
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v", cmd, err)
	}
	for line := range strings.Lines(string(out)) {
		lines = append(lines, strings.Fields(line))
	}
	return lines
}

func isPublic(path string) bool {
	return !strings.Contains(path, "internal/") && !strings.HasPrefix(path, "cmd/")
}

func TestImportsFlowOneWay(t *testing.T) {
	seen := 0
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...") {
		name := strings.TrimPrefix(line[0], module)
		if !isPublic(name) {
			continue
		}
		allowed, known := uses[name]
		if seen++; !known {
			t.Errorf("%s has no place in the architecture", name)
		}
		for _, dependency := range line[1:] {
			own, isOwn := strings.CutPrefix(dependency, module)
			backwards := isOwn && isPublic(own) && !slices.Contains(strings.Fields(allowed), own)
			heavy := strings.HasPrefix(dependency, "gonum.org/v1/plot") || strings.HasSuffix(dependency, "/pflag") ||
				dependency == "flag" && name != "backends/backendtest" || dependency == "runtime/cgo" && name != "backends/clp"
			if backwards || heavy || dependency == "os/signal" {
				t.Errorf("%s depends on %s", name, dependency)
			}
		}
	}
	if seen != len(uses) {
		t.Errorf("there are %d public packages, want %d", seen, len(uses))
	}
}

func TestPublicPackagesHaveACommentAndAnExample(t *testing.T) {
	for _, line := range list(t, "-f", `{{.ImportPath}} {{.Doc}}`, "./...") {
		name := strings.TrimPrefix(line[0], module)
		examples, _ := os.ReadFile(filepath.Join("../..", name, "example_test.go"))
		if isPublic(name) && (len(line) < 3 || line[1] != "Package" || !strings.Contains(string(examples), "// Output:")) {
			t.Errorf("%s lacks a package comment, or an example that runs", name)
		}
	}
}
