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

// uses gives the areas on which each may depend, directly or not, beside the ground
// in internal. An area is a package together with its own internal packages.
var uses = map[string]string{
	"internal":                   "",
	"model/conic":                "",
	"model":                      "model/conic",
	"backends":                   "model/conic",
	"backends/backendtest":       "model/conic backends",
	"backends/simplex":           "model/conic backends",
	"backends/native":            "model/conic backends",
	"backends/clp":               "model/conic backends",
	"backends/external":          "model/conic backends",
	"backends/external/cvxopt":   "model/conic backends backends/external",
	"backends/external/clarabel": "model/conic backends backends/external",
	"backends/highs":             "model/conic backends",
	"front":                      "model/conic model backends backends/simplex backends/native",
	"consensus":                  "model/conic model",
	"recipes":                    "model/conic model",
	"formats":                    "model/conic model",
	"plots":                      "model/conic model",
	"design":                     "model/conic model backends backends/simplex backends/native front consensus recipes",
	"bench":                      "model/conic model backends backends/simplex backends/native front formats",
}

// layers orders the internal packages of an area. Each may import only those of
// earlier layers.
var layers = map[string][]string{
	"front":           {"designer", "envelope designertest", "persensor coupled", "weighted"},
	"design":          {"unroll directions placement ranging relaxation", "steadystate descent"},
	"formats":         {"input", "tables", "dialect", "nodetables workbook programs foreign", "matrices coordinates", "graphs", "firmware metis matpower", "catalog", "problems", "formatstest"},
	"cmd/hdcsolve":    {"exit heap", "output", "terminal", "flags", "cli solving", "commands", "commandtest"},
	"backends/native": {"restart interior", "densefit sparseprogram"},
}

// place splits a path within the module into its area and the internal package, if any.
func place(path string) (area, part string) {
	top, _, _ := strings.Cut(path, "/")
	if top == "internal" || top == "tests" {
		return top, ""
	}
	area, part, _ = strings.Cut(path, "/internal/")
	part, _, _ = strings.Cut(part, "/")
	return area, part
}

// isBarred tells what an area must not pull in from outside the module.
func isBarred(area, dependency string) bool {
	if strings.HasPrefix(dependency, "gonum.org/v1/plot") {
		return area != "plots"
	}
	return strings.HasPrefix(dependency, "github.com/spf13/")
}

// list runs go list with cgo and CLP on, and gives the words of each line.
func list(t *testing.T, args ...string) (lines [][]string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list", "-e", "-tags", "clp,highs"}, args...)...)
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
	area, _ := place(path)
	return area == path && area != "cmd/hdcsolve"
}

func TestImportsFlowOneWay(t *testing.T) {
	seen := map[string]bool{}
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...") {
		name := strings.TrimPrefix(line[0], module)
		area, _ := place(name)
		if area == "cmd/hdcsolve" || area == "tests" {
			continue
		}
		allowed, known := uses[area]
		if !known {
			t.Errorf("%s has no place in the architecture", name)
		}
		seen[area] = true
		allowedAreas := append(strings.Fields(allowed), area, "internal")
		isTestHelper := strings.HasSuffix(name, "test")
		if isTestHelper {
			allowedAreas = append(allowedAreas, "backends/backendtest")
		}
		for _, dependency := range line[1:] {
			own, isOwn := strings.CutPrefix(dependency, module)
			ownArea, _ := place(own)
			isBackwards := isOwn && !slices.Contains(allowedAreas, ownArea)
			isForCommands := (dependency == "flag" || dependency == "os/signal") && !isTestHelper
			if isBackwards || isForCommands || isBarred(area, dependency) {
				t.Errorf("%s depends on %s", name, dependency)
			}
		}
	}
	if len(seen) != len(uses) {
		t.Errorf("there are %d areas, want %d", len(seen), len(uses))
	}
}

// The standard library's net, which excelize imports, uses cgo only where it is at hand.
func TestOnlyCLPAndHiGHSUseCgo(t *testing.T) {
	lines := list(t, "-deps", "-f", `{{if and .CgoFiles (not .Standard)}}{{.ImportPath}}{{end}}`, "./...")
	if got := slices.Concat(lines...); !slices.Equal(got, []string{module + "backends/clp", module + "backends/highs"}) {
		t.Errorf("the packages with cgo are %q", got)
	}
}

func TestInternalPackagesKeepToTheirLayers(t *testing.T) {
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...") {
		area, part := place(strings.TrimPrefix(line[0], module))
		if part == "" || layers[area] == nil {
			continue
		}
		layerOf := func(part string) int {
			return slices.IndexFunc(layers[area], func(layer string) bool { return slices.Contains(strings.Fields(layer), part) })
		}
		if layerOf(part) < 0 {
			t.Errorf("%s is in no layer", line[0])
		}
		for _, imported := range line[1:] {
			otherArea, other := place(strings.TrimPrefix(imported, module))
			if otherArea == area && other != "" && other != part && layerOf(other) >= layerOf(part) {
				t.Errorf("%s imports %s", line[0], imported)
			}
		}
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

func TestEmbeddersGetNoToolsAndCanInstall(t *testing.T) {
	text, err := os.ReadFile("../../go.mod")
	if err != nil {
		t.Fatal(err)
	}
	// go install refuses a module that has a replace directive.
	for _, barred := range []string{"replace", "avo", "golang.org/x/exp"} {
		if strings.Contains(string(text), barred) {
			t.Errorf("go.mod has %s", barred)
		}
	}
}

func TestTheGuideNamesEveryPackage(t *testing.T) {
	guide, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range list(t, "./...") {
		name := strings.TrimPrefix(line[0], module)
		isExempt := strings.Contains(name, "/commands/") || strings.HasSuffix(name, "test") || strings.HasPrefix(name, "tests/")
		if !isExempt && !strings.Contains(string(guide), filepath.Base(name)+"`") {
			t.Errorf("the guide does not name %s", name)
		}
	}
}
