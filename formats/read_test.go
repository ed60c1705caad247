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

	"gonum.org/v1/gonum/mat"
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

func save(t testing.TB, graph, target string) ProblemFiles {
	dir := t.TempDir()
	files := ProblemFiles{Graph: filepath.Join(dir, "graph"), Target: filepath.Join(dir, "target")}
	must(t, os.WriteFile(files.Graph, []byte(graph), 0o600))
	must(t, os.WriteFile(files.Target, []byte(target), 0o600))
	return files
}

func TestSpellingsReadAlike(t *testing.T) {
	for name, respell := range map[string]func(string) string{
		"plain":            strings.Clone,
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"blank lines":      strings.NewReplacer("\n", "\n\r\n").Replace,
		"no final newline": strings.TrimSpace,
		"byte-order mark":  func(s string) string { return "\ufeff" + s },
		"quotes": func(s string) string {
			return `"` + strings.NewReplacer(",", `","`, "\n", "\"\r\n\"").Replace(strings.TrimSpace(s)) + `"`
		},
	} {
		in, err := ReadProblem(t.Context(), save(t, respell(smallGraph), respell(smallTarget)))
		must(t, err)
		p := in.Problem
		if p.SensorName(0) != "t" || !slices.Equal(p.Hears(0), []int32{1, 3}) || !slices.Equal(p.Hears(1), []int32{0, 2}) ||
			!mat.Equal(p.Target(), mat.NewDense(2, 2, []float64{1, 2, 3, 4})) || in.Warnings != nil {
			t.Errorf("%s: read another problem", name)
		}
	}
}

func TestDirectedLinksAndLoneSensors(t *testing.T) {
	files := save(t, "source,target\ns,t\n", smallTarget)
	files.Directed, files.Anchors = true, []string{"b", "a"}
	in, err := ReadProblem(t.Context(), files)
	must(t, err)
	if !in.Directed || in.Problem.Links() != 1 || len(in.Warnings) != 1 || !strings.Contains(in.Warnings[0], `"s"`) {
		t.Errorf("%d links, warnings %q", in.Problem.Links(), in.Warnings)
	}
}

func TestErrorsNameFileLineAndCause(t *testing.T) {
	long := smallGraph + strings.Repeat("s,t\n", 200_000)
	for _, c := range []struct {
		graph, target, want string
		anchors             []string
	}{
		{"", smallTarget, "graph: the file is empty", nil},
		{"a,s\n", smallTarget, "graph:1: a graph starts with", nil},
		{smallGraph + "s,u\n", smallTarget, `graph:5: node "u" has no row`, nil},
		{smallGraph + "s,\n", smallTarget, "graph:5: a node's name is empty", nil},
		{smallGraph + "s,\"t\n", smallTarget, "graph:5: a quote is never closed", nil},
		{smallGraph + "s,\"t\"x\n", smallTarget, "graph:5: text follows", nil},
		{smallGraph + "s,t\"\n" + long, smallTarget, "graph:5: a quote stands", nil},
		{long + "s\n" + long, smallTarget, "graph:200005: the header has 2 cells, but this row has 1", nil},
		{strings.Repeat("x", 3*maxRowBytes), smallTarget, "graph:1: the row is longer", nil},
		{smallGraph, "node,a,b\n", "target:1: no sensor's row", nil},
		{smallGraph, "node,a,a\ns,1,2\n", `target:1: anchor "a" is listed twice`, nil},
		{smallGraph, smallTarget + "s,1,2\nu,x,1\n", `target:4: sensor "s" is listed twice`, nil},
		{smallGraph, smallTarget + "a,1,2\n", `target:4: "a" is an anchor`, nil},
		{smallGraph, smallTarget + "\"u\nv\",1,2\nw,1,NaN\n", `target:6: the value of sensor "w" for anchor "b" is NaN`, nil},
		{smallGraph, smallTarget + "u,1e999,1\n", "not a finite number", nil},
		{smallGraph, smallTarget + "u,1_0,1\n", "not a number", nil},
		{smallGraph, smallTarget + "u,,1\n", `anchor "a" is empty`, nil},
		{smallGraph, smallTarget + "u,1e200,1\n", "must sum to at most", nil},
		{smallGraph, smallTarget, `target:1: unknown anchor "c"`, []string{"a", "c"}},
		{smallGraph, smallTarget, `target:1: the header names "b"`, []string{"a"}},
	} {
		files := save(t, c.graph, c.target)
		files.Anchors, files.Threads = c.anchors, 4
		_, err := ReadProblem(t.Context(), files)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestMissingFileAndCancellation(t *testing.T) {
	files := save(t, smallGraph, smallTarget)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := ReadProblem(ctx, files); err != context.Canceled {
		t.Errorf("cancelled: %v", err)
	}
	files.Graph += ".missing"
	_, err := ReadProblem(t.Context(), files)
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
		var r rows
		var got [][]string
		for r.reset(slices.Clone(text), 1, ','); r.next(); {
			got = append(got, slices.Clone(r.cells))
		}
		if (err == nil) != (r.err == nil) || err == nil && !reflect.DeepEqual(got, want) {
			t.Fatalf("%s: got %q, %v; want %q, %v", strconv.Quote(string(text)), got, r.err, want, err)
		}
	}
}
