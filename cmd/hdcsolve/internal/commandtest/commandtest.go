// Package commandtest runs hdcsolve within a test, for the tests of all its commands.
package commandtest

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// Root is the module's folder. It is found before any test changes its directory.
var Root = func() string {
	for dir, _ := os.Getwd(); ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil || dir == filepath.Dir(dir) {
			return dir
		}
	}
}()

// The bundled example.
var ExampleGraph, ExampleTarget = Root + "/examples/graph.csv", Root + "/examples/target.csv"

// OnExample is a command line that reads the bundled example.
func OnExample(command string, args ...string) []string {
	return append([]string{command, "--graph", ExampleGraph, "--target", ExampleTarget}, args...)
}

type Outcome struct {
	Code           int
	Stdout, Stderr string
}

func Invoke(ctx context.Context, args ...string) Outcome {
	var stdout, stderr strings.Builder
	code := Run(ctx, args, strings.NewReader(""), &stdout, &stderr)
	return Outcome{code, stdout.String(), stderr.String()}
}

// Expect runs a command line that must end with the given code.
func Expect(t *testing.T, code int, args ...string) Outcome {
	t.Helper()
	got := Invoke(t.Context(), args...)
	if got.Code != code {
		t.Fatalf("%q: exit code %d, want %d\n%s%s", args, got.Code, code, got.Stdout, got.Stderr)
	}
	return got
}

// Answer restates the JSON keys that scripts rely on.
type Answer struct {
	Status, Error, Backend  string
	Sensors, Anchors, Links int
	Epsilon, Delta, Cost    float64
	LowerBound              float64  `json:"lower_bound"`
	BestCost                float64  `json:"best_cost"`
	EpsilonExact            *float64 `json:"epsilon_exact"`
	CostInf                 float64  `json:"cost_inf"`
	Limiting                []string `json:"limiting_sensors"`
	Warnings                []string
	Points                  []struct {
		Epsilon, Delta float64
		Cost           *float64
	}
}

// ExpectJSON is expect under --json. Stdout must hold one object and no more.
func ExpectJSON(t *testing.T, code int, args ...string) Answer {
	t.Helper()
	var a Answer
	stdout := Expect(t, code, append(slices.Clone(args), "--json")...).Stdout
	if err := json.Unmarshal([]byte(stdout), &a); err != nil {
		t.Fatalf("%q: %v in %q", args, err, stdout)
	}
	if a.Status != "" && a.Warnings == nil {
		t.Errorf("%q: warnings is not a list", args)
	}
	return a
}

func ReadFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func WriteFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func ReadCSV(t *testing.T, path string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(ReadFile(t, path))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func ParseFloat(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func ListDir(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

type CommandHelp struct {
	Name            string
	Flags, Examples []string
}

// ListCommands returns what "help --json" lists.
func ListCommands(t *testing.T) []CommandHelp {
	t.Helper()
	var help struct{ Commands []CommandHelp }
	if err := json.Unmarshal([]byte(Expect(t, exit.Done, "help", "--json").Stdout), &help); err != nil || len(help.Commands) == 0 {
		t.Fatalf("help lists no commands: %v", err)
	}
	return help.Commands
}

// Unwrapped joins the lines of a text, also those that a backslash continues.
func Unwrapped(text string) string {
	return Spaced(strings.Fields(strings.ReplaceAll(text, "\\\n", "")))
}

func Spaced(words []string) string { return strings.Join(words, " ") }

func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return commands.New("", stdin, stdout, stderr).Run(ctx, args)
}

// BesideExamples moves into an empty folder that has a copy of examples/.
func BesideExamples(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Dir(ExampleGraph))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

func OnCase(command, name string, args ...string) []string {
	dir := Root + "/testdata/cases/" + name
	return append([]string{command, "--graph", dir + "/graph.csv", "--target", dir + "/target.csv"}, args...)
}

func CheckWidth(t *testing.T, args ...string) {
	t.Helper()
	for line := range strings.SplitSeq(Expect(t, exit.Done, args...).Stdout, "\n") {
		if columns := utf8.RuneCountInString(line); columns > 80 {
			t.Errorf("%q prints %d columns:\n%s", args, columns, line)
		}
	}
}
