package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

var (
	fenced     = regexp.MustCompile("(?s)```(\\w+)\n(.*?)```\n")
	invocation = regexp.MustCompile(`(?m)^ *(?:hdcsolve|go run \./cmd/hdcsolve) ([^#\n]*)`)
	figure     = regexp.MustCompile(`\d[\d.]*(e[-+]\d+)?`)
)

// sameOutput lets figures differ as they do between processors: in the last of their
// six digits, or in rounding error.
func sameOutput(got, want string) bool {
	words := func(text string) []string { return strings.Fields(figure.ReplaceAllString(text, "#")) }
	return slices.Equal(words(got), words(want)) && slices.EqualFunc(figure.FindAllString(got, -1), figure.FindAllString(want, -1), func(a, b string) bool {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return math.Abs(x-y) <= 1e-5*y+1e-11
	})
}

// tutorials are the pages of docs/ whose commands build on each other, and show what they print.
var tutorials = []string{"walkthrough.md", "trade-off.md"}

// runPython returns what a script prints. Without NumPy it skips a test of its own, and returns false.
func runPython(t *testing.T, script string) (printed string, ran bool) {
	t.Run("Python", func(t *testing.T) {
		for _, python := range []string{os.Getenv("HDC_PYTHON"), "python3", "/usr/bin/python3"} {
			if exec.CommandContext(t.Context(), python, "-c", "import numpy").Run() != nil {
				continue
			}
			out, err := exec.CommandContext(t.Context(), python, "-c", script).CombinedOutput()
			if err != nil {
				t.Fatalf("%s%v\n%s", script, err, out)
			}
			printed, ran = string(out), true
			return
		}
		t.Skip("there is no Python with NumPy")
	})
	return printed, ran
}

// A block of text shows what the last command or script before it prints. A block of Go comes from an Example.
func TestReadmeAndWalkthroughAreTrue(t *testing.T) {
	example := ReadFile(t, "../../front/example_test.go")
	for _, page := range append([]string{"../README.md"}, tutorials...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text := ReadFile(t, "../../docs/"+page)
			printed, ran, compared := "", true, 0
			BesideExamples(t)
			for _, block := range fenced.FindAllStringSubmatch(text, -1) {
				switch body := block[2]; block[1] {
				case "sh":
					for _, line := range invocation.FindAllStringSubmatch(strings.ReplaceAll(body, "\\\n", ""), -1) {
						got := Expect(t, exit.Done, strings.Fields(line[1])...)
						printed, ran = got.Stderr+got.Stdout, true
					}
				case "python":
					printed, ran = runPython(t, body)
				case "text":
					compared++
					if ran && !sameOutput(printed, body) {
						t.Errorf("the page shows\n%s\nbut the command prints\n%s", body, printed)
					}
				case "go":
					if !strings.Contains(Spaced(strings.Fields(example)), Spaced(strings.Fields(body))) {
						t.Errorf("no Example has\n%s", body)
					}
				}
			}
			if compared == 0 {
				t.Error("the page shows no output")
			}
		})
	}
}
