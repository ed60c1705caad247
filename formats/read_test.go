package formats

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/model"
)

const (
	smallGraph  = "source,target\na,s\ns,t\nb,t\n"
	smallTarget = "node,a,b\nt,1,2\ns,3,4\n"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inputs is a saved graph and target.
type inputs struct {
	Graph, Target string
	Options
}

func save(t testing.TB, graph, target string) inputs {
	dir := t.TempDir()
	files := inputs{Graph: filepath.Join(dir, "graph"), Target: filepath.Join(dir, "target")}
	must(t, os.WriteFile(files.Graph, []byte(graph), 0o600))
	must(t, os.WriteFile(files.Target, []byte(target), 0o600))
	return files
}

func (in inputs) read(ctx context.Context) (*model.Problem, error) {
	problem, err := ReadProblem(ctx, in.Graph, in.Target, in.Options)
	return problem, err
}

func TestDirectedLinksAndLoneSensors(t *testing.T) {
	files := save(t, "source,target\ns,t\n", smallTarget)
	var warnings []string
	files.Options = Options{Directed: true, Anchors: []string{"b", "a"}, Warn: func(w string) { warnings = append(warnings, w) }}
	problem, err := files.read(t.Context())
	must(t, err)
	if problem.Links() != 1 || len(warnings) != 2 || !strings.Contains(warnings[0], `"s"`) || !strings.Contains(warnings[1], "no anchor") {
		t.Errorf("%d links, warnings %q", problem.Links(), warnings)
	}
}

func TestErrorsNameFileLineAndCause(t *testing.T) {
	long := smallGraph + strings.Repeat("s,t\n", 200_000)
	for _, c := range []struct {
		graph, target, want string
		anchors             []string
	}{
		{"", smallTarget, "graph: the file has no rows", nil},
		{smallGraph + "s,T \n", smallTarget, `graph:5: node "T" has no row in the target, and is not an anchor (did you mean "t"?)`, nil},
		{smallTarget, smallGraph, "target:1: this is the header of a graph", nil},
		{smallGraph, "node,t,s\na,1,3\nb,2,4\n", "target:1: the target is transposed", []string{"a", "b"}},
		{smallGraph, "1 2\n3 4\n", "the order of the nodes is ambiguous", []string{"a", "b"}},
		{"1 2\n2 3\n", "1 2\n", "seems transposed", nil},
		{"1 2\n2 3\n", "1 2\n", "is transposed", []string{"1"}},
		{"1 2\n2 3\n", "1\n", "needs a graph of 2 nodes", nil},
		{"7 2\n2 007\n", "1\n2\n", "is ambiguous", nil},
		{smallGraph, "node\ta\tb\nt\t1,234\t2\ns\t3\t4\n", "target:2: the value of \"t\" in column \"a\" is \"1,234\", which may have thousands", nil},
		{smallGraph, "node;a;b\nt;1.234;2,5\ns;3;4\n", "settle it with --decimal", nil},
		{smallGraph, smallTarget + "u,1\n", "target:4: the table has 3 columns, but this row has 2", nil},
		{smallGraph, smallTarget + "u,1,2,3\n", "target:4: the table has 3 columns, but this row has 4", nil},
		{smallGraph, smallTarget + "u,0x10,1\n", "not a number", nil},
		{smallGraph + "s,u\n", smallTarget, `graph:5: node "u" has no row`, nil},
		{smallGraph + "s,\n", smallTarget, "graph:5: a node's name is empty", nil},
		{smallGraph + "s,\"t\n", smallTarget, "graph:5: a quote is never closed", nil},
		{smallGraph + "s,\"t\"x\n", smallTarget, "graph:5: text follows", nil},
		{long + "s\n" + long, smallTarget, "graph:200005: the table has 2 columns, but this row has 1", nil},
		{strings.Repeat("x", 3*maxRowBytes), smallTarget, "graph:1: the row is longer", nil},
		{smallGraph, "node,a,b\n", "target:1: no row follows", nil},
		{smallGraph, "node,a,a\ns,1,2\n", `target:1: anchor "a" is listed twice`, nil},
		{smallGraph, smallTarget + "s,1,2\nu,x,1\n", `target:4: "s" is listed twice`, nil},
		{smallGraph, smallTarget + "a,1,2\n", `target:4: "a" is an anchor`, nil},
		{smallGraph, smallTarget + "\"u\nv\",1,2\nw,1,NaN\n", `target:6: the value of "w" in column "b" is NaN`, nil},
		{smallGraph, smallTarget + "u,1e999,1\n", "not a finite number", nil},
		{smallGraph, smallTarget + "u,1_0,1\n", "not a number", nil},
		{smallGraph, smallTarget + "u,,1\n", `column "a" is empty`, nil},
		{smallGraph, smallTarget + "u,1e200,1\n", "must sum to at most", nil},
		{smallGraph, smallTarget, `target:1: unknown anchor "c"`, []string{"a", "c"}},
		{smallGraph, smallTarget, `target:1: the header names "b"`, []string{"a"}},
	} {
		files := save(t, c.graph, c.target)
		files.Anchors, files.Threads = c.anchors, 4
		_, err := files.read(t.Context())
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestMissingFileAndCancellation(t *testing.T) {
	files := save(t, smallGraph, smallTarget)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := files.read(ctx); err != context.Canceled {
		t.Errorf("cancelled: %v", err)
	}
	files.Graph += ".missing"
	_, err := files.read(t.Context())
	if bad, ok := errors.AsType[*Error](err); !ok || bad.File != files.Graph || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing: %v", err)
	}
}

func TestRowsAgreeWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "b", ",", `"`, `""`, "\n"}
	for range 20_000 {
		var text []byte
		for range random.IntN(10) {
			text = append(text, pieces[random.IntN(len(pieces))]...)
		}
		reference := csv.NewReader(bytes.NewReader(text))
		reference.FieldsPerRecord = -1
		want, err := reference.ReadAll()
		if errors.Is(err, csv.ErrBareQuote) {
			continue // we keep such a quote in the name
		}
		want = slices.DeleteFunc(want, func(row []string) bool { return filled(row) == 0 })
		var r rows
		var got [][]string
		for r.reset(slices.Clone(text), 1, ','); r.next(); {
			got = append(got, slices.Clone(r.cells))
		}
		if (err == nil) != (r.err == nil) || err == nil && len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
			t.Fatalf("%s: got %q, %v; want %q, %v", strconv.Quote(string(text)), got, r.err, want, err)
		}
	}
}
