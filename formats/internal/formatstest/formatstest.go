package formatstest

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Describe spells a problem out by name, in an order that no file can change.
func Describe(p *model.Problem) string {
	var facts []string
	for i := range p.Sensors() {
		for _, node := range p.Hears(i) {
			facts = append(facts, p.Name(int(node))+">"+p.SensorName(i))
		}
		for k, w := range p.TargetRow(i) {
			facts = append(facts, fmt.Sprint(p.SensorName(i), ":", p.Name(k), "=", w))
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// WantAlike reads each pair of a graph and a target, where an empty one stands for
// the clean one, and wants the clean pair's problem.
func WantAlike(t *testing.T, graph, target string, pairs map[string][2]string) {
	t.Helper()
	want, err := Save(t, graph, target).Read(t.Context())
	Must(t, err)
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		pair := pairs[name]
		for i, clean := range []string{graph, target} {
			if pair[i] == "" {
				pair[i] = clean
			}
		}
		if got, err := Save(t, pair[0], pair[1]).Read(t.Context()); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if Describe(got) != Describe(want) {
			t.Errorf("%s: got %s\nwant %s", name, Describe(got), Describe(want))
		}
	}
}

func Gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func GraphFromText(ctx context.Context, text string) (*model.Graph, error) {
	return formats.ReadGraph(ctx, "-", formats.Options{Stdin: strings.NewReader(text)})
}

// Sketch gives the nodes and links, as "a b | a>b:2", or the error.
func Sketch(g *model.Graph, err error) string {
	if err != nil {
		return err.Error()
	}
	var words []string
	for node := range g.Names.Len() {
		words = append(words, g.Names.At(node))
	}
	words = append(words, "|")
	for i, l := range g.Links {
		word := words[l.Source] + map[bool]string{true: ">", false: "-"}[g.Directed] + words[l.Target]
		if g.Weights != nil {
			word += fmt.Sprint(":", g.Weights[i])
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

const (
	SmallGraph  = "source,target\na,s\ns,t\nb,t\n"
	SmallTarget = "node,a,b\nt,1,2\ns,3,4\n"
)

func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Inputs is a saved graph and target.
type Inputs struct {
	Graph, Target string
	formats.Options
}

func Save(t testing.TB, graph, target string) Inputs {
	dir := t.TempDir()
	files := Inputs{Graph: filepath.Join(dir, "graph"), Target: filepath.Join(dir, "target")}
	Must(t, os.WriteFile(files.Graph, []byte(graph), 0o600))
	Must(t, os.WriteFile(files.Target, []byte(target), 0o600))
	return files
}

func (in Inputs) Read(ctx context.Context) (*model.Problem, error) {
	problem, err := formats.ReadProblem(ctx, in.Graph, in.Target, in.Options)
	return problem, err
}

func Piped(text string) formats.Options { return formats.Options{Stdin: strings.NewReader(text)} }

// WantSteady reads text with one thread and with three, and wants the same
// result, or the same *Error.
func WantSteady(t *testing.T, text string, read func(formats.Options) (string, error)) {
	var outcomes []string
	for _, threads := range []int{1, 3} {
		outcome, err := read(formats.Options{Stdin: strings.NewReader(text), Threads: threads})
		if bad, ok := errors.AsType[*formats.Error](err); err != nil && (!ok || bad.File == "") {
			t.Fatalf("%T names no file: %v", err, err)
		}
		outcomes = append(outcomes, fmt.Sprint(outcome, err))
	}
	if outcomes[0] != outcomes[1] {
		t.Fatalf("the threads matter: %q", outcomes)
	}
}

func FuzzText(f *testing.F, seeds []string, read func(*testing.T, formats.Options) (string, error)) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		WantSteady(t, text, func(opts formats.Options) (string, error) { return read(t, opts) })
	})
}
