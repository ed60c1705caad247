package generate_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/hdc/hdc/bench"
	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestGeneratedProblemsAreSeededAndSolvable(t *testing.T) {
	for _, family := range bench.Families() {
		generate := func(seed string) (dir string, made Answer) {
			dir = filepath.Join(t.TempDir(), "new", "problem")
			return dir, ExpectJSON(t, exit.Done, "generate", family, "--sensors", "60", "--anchors", "3", "--seed", seed, "--out", dir)
		}
		dir, made := generate("7")
		again, _ := generate("7")
		other, _ := generate("8")
		files := ListDir(t, dir)
		target := "target.csv"
		if family == "local" {
			target = "target.npz"
		}
		if !slices.Equal(files, []string{"coords.csv", "graph.csv", target}) {
			t.Fatalf("%s: wrote %q", family, files)
		}
		for _, name := range files {
			content := ReadFile(t, filepath.Join(dir, name))
			if content != ReadFile(t, filepath.Join(again, name)) || content == ReadFile(t, filepath.Join(other, name)) {
				t.Errorf("%s: %s does not follow the seed", family, name)
			}
		}
		read := ExpectJSON(t, exit.Done, "solve", "--graph", filepath.Join(dir, "graph.csv"), "--target", filepath.Join(dir, target))
		if read.Sensors != 60 || read.Anchors != 3 || read.Links != made.Links {
			t.Errorf("%s: made %+v, read %+v", family, made, read)
		}
	}
}
