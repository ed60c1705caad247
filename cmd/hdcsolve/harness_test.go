package main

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

	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

const (
	exampleGraph  = "../../examples/graph.csv"
	exampleTarget = "../../examples/target.csv"
)

// TestMain acts as the program under its name, for the shells to call.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "hdcsolve" {
		main()
	}
	m.Run()
}

// onExample is a command line that reads the bundled example.
func onExample(command string, args ...string) []string {
	return append([]string{command, "--graph", exampleGraph, "--target", exampleTarget}, args...)
}

type outcome struct {
	code           int
	stdout, stderr string
}

func invoke(ctx context.Context, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(ctx, args, strings.NewReader(""), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// expect runs a command line that must end with the given code.
func expect(t *testing.T, code int, args ...string) outcome {
	t.Helper()
	got := invoke(t.Context(), args...)
	if got.code != code {
		t.Fatalf("%q: exit code %d, want %d\n%s%s", args, got.code, code, got.stdout, got.stderr)
	}
	return got
}

// answer restates the JSON keys that scripts rely on.
type answer struct {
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

// expectJSON is expect under --json. Stdout must hold one object and no more.
func expectJSON(t *testing.T, code int, args ...string) answer {
	t.Helper()
	var a answer
	stdout := expect(t, code, append(slices.Clone(args), "--json")...).stdout
	if err := json.Unmarshal([]byte(stdout), &a); err != nil {
		t.Fatalf("%q: %v in %q", args, err, stdout)
	}
	if a.Status != "" && a.Warnings == nil {
		t.Errorf("%q: warnings is not a list", args)
	}
	return a
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func readCSV(t *testing.T, path string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(readFile(t, path))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func parseFloat(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func listDir(t *testing.T, dir string) []string {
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

type commandHelp struct {
	Name            string
	Flags, Examples []string
}

// listCommands returns what "help --json" lists.
func listCommands(t *testing.T) []commandHelp {
	t.Helper()
	var help struct{ Commands []commandHelp }
	if err := json.Unmarshal([]byte(expect(t, exit.Done, "help", "--json").stdout), &help); err != nil || len(help.Commands) == 0 {
		t.Fatalf("help lists no commands: %v", err)
	}
	return help.Commands
}

// unwrapped joins the lines of a text, also those that a backslash continues.
func unwrapped(text string) string {
	return spaced(strings.Fields(strings.ReplaceAll(text, "\\\n", "")))
}

func spaced(words []string) string { return strings.Join(words, " ") }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return commands.New("", stdin, stdout, stderr).Run(ctx, args)
}
