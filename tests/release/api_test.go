package release_test

import (
	"bytes"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const (
	module       = "github.com/hdc/hdc/"
	exportSuffix = ".export"
)

// publicPackages gives what others can import from a source tree, by path within the module.
func publicPackages(t *testing.T, source string) map[string]*types.Package {
	t.Helper()
	config := packages.Config{
		Context:    t.Context(),
		Mode:       packages.NeedName | packages.NeedTypes,
		Dir:        source,
		BuildFlags: []string{"-buildvcs=false", "-tags=" + buildTags},
	}
	loaded, err := packages.Load(&config, "./...")
	must(t, err)
	public := map[string]*types.Package{}
	for _, pkg := range loaded {
		name := strings.TrimPrefix(pkg.PkgPath, module)
		if pkg.Name == "main" || strings.Contains(name, "internal/") || strings.HasPrefix(name, "tests/") {
			continue
		}
		if len(pkg.Errors) > 0 {
			t.Fatal(pkg.Errors)
		}
		public[name] = pkg.Types
	}
	return public
}

func releasedPackages(t *testing.T, folder string) map[string]*types.Package {
	t.Helper()
	released := map[string]*types.Package{}
	for _, file := range filesIn(t, filepath.Join(folder, "api")) {
		name := strings.TrimSuffix(file, exportSuffix)
		data := bytes.NewReader(contents(t, folder, "api", file))
		pkg, err := gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, module+name)
		must(t, err)
		released[name] = pkg
	}
	return released
}

// apiBreaks lists the changes that could stop a program from compiling.
func apiBreaks(released, today map[string]*types.Package) (breaks []string) {
	for name, pkg := range released {
		if today[name] == nil {
			breaks = append(breaks, name+": removed")
			continue
		}
		for _, change := range apidiff.Changes(pkg, today[name]).Changes {
			if !change.Compatible {
				breaks = append(breaks, name+": "+change.Message)
			}
		}
	}
	return breaks
}

func TestTheAPIIsKept(t *testing.T) {
	today := publicPackages(t, root)
	eachRelease(t, func(t *testing.T, folder string) {
		for _, change := range apiBreaks(releasedPackages(t, folder), today) {
			t.Error(change)
		}
	})
}

func TestABrokenAPIIsSeen(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		released, broken := releasedPackages(t, folder), releasedPackages(t, folder)
		delete(broken, "recipes")
		whole := broken["front"]
		broken["front"] = types.NewPackage(whole.Path(), whole.Name())
		for _, name := range whole.Scope().Names() {
			if name != "Sample" {
				broken["front"].Scope().Insert(whole.Scope().Lookup(name))
			}
		}
		breaks := strings.Join(apiBreaks(released, broken), "\n")
		for _, want := range []string{"recipes: removed", "front: Sample: removed"} {
			if !strings.Contains(breaks, want) {
				t.Errorf("%q is not among the breaks:\n%s", want, breaks)
			}
		}
	})
}
