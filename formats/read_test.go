package formats_test

import (
	"context"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/formats/internal/input"
)

func TestErrorsNameFileLineAndCause(t *testing.T) {
	long := formatstest.SmallGraph + strings.Repeat("s,t\n", 200_000)
	for _, c := range []struct {
		graph, target, want string
		anchors             []string
	}{
		{"", formatstest.SmallTarget, "graph: the file has no rows", nil},
		{formatstest.SmallGraph + "s,T \n", formatstest.SmallTarget, `graph:5: node "T" has no row in the target, and is not an anchor (did you mean "t"?)`, nil},
		{formatstest.SmallTarget, formatstest.SmallGraph, "target:1: this is the header of a graph", nil},
		{formatstest.SmallGraph, "node,t,s\na,1,3\nb,2,4\n", "target:1: the target is transposed", []string{"a", "b"}},
		{formatstest.SmallGraph, "1 2\n3 4\n", "the order of the nodes is ambiguous", []string{"a", "b"}},
		{"1 2\n2 3\n", "1 2\n", "seems transposed", nil},
		{"1 2\n2 3\n", "1 2\n", "is transposed", []string{"1"}},
		{"1 2\n2 3\n", "1\n", "needs a graph of 2 nodes", nil},
		{"7 2\n2 007\n", "1\n2\n", "is ambiguous", nil},
		{formatstest.SmallGraph, "node\ta\tb\nt\t1,234\t2\ns\t3\t4\n", "target:2: the value of \"t\" in column \"a\" is \"1,234\", which may have thousands", nil},
		{formatstest.SmallGraph, "node;a;b\nt;1.234;2,5\ns;3;4\n", "settle it with Options.Decimal", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,1\n", "target:4: the table has 3 columns, but this row has 2", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,1,2,3\n", "target:4: the table has 3 columns, but this row has 4", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,0x10,1\n", "not a number", nil},
		{formatstest.SmallGraph + "s,u\n", formatstest.SmallTarget, `graph:5: node "u" has no row`, nil},
		{formatstest.SmallGraph + "s,\n", formatstest.SmallTarget, "graph:5: a node's name is empty", nil},
		{formatstest.SmallGraph + "s,\"t\n", formatstest.SmallTarget, "graph:5: a quote is never closed", nil},
		{formatstest.SmallGraph + "s,\"t\"x\n", formatstest.SmallTarget, "graph:5: text follows", nil},
		{long + "s\n" + long, formatstest.SmallTarget, "graph:200005: the table has 2 columns, but this row has 1", nil},
		{strings.Repeat("x", 3*input.MaxRowBytes), formatstest.SmallTarget, "graph:1: the row is longer", nil},
		{formatstest.SmallGraph, "node,a,b\n", "target:1: no row follows", nil},
		{formatstest.SmallGraph, "node,a,a\ns,1,2\n", `target:1: anchor "a" is listed twice`, nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "s,1,2\nu,x,1\n", `target:4: "s" is listed twice`, nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "a,1,2\n", `target:4: "a" is an anchor`, nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "\"u\nv\",1,2\nw,1,NaN\n", `target:6: the value of "w" in column "b" is NaN`, nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,1e999,1\n", "not a finite number", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,1_0,1\n", "not a number", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,,1\n", `column "a" is empty`, nil},
		{formatstest.SmallGraph, formatstest.SmallTarget + "u,1e200,1\n", "must sum to at most", nil},
		{formatstest.SmallGraph, formatstest.SmallTarget, `target:1: unknown anchor "c"`, []string{"a", "c"}},
		{formatstest.SmallGraph, formatstest.SmallTarget, `target:1: the header names "b"`, []string{"a"}},
	} {
		files := formatstest.Save(t, c.graph, c.target)
		files.Anchors, files.Threads = c.anchors, 4
		_, err := files.Read(t.Context())
		if _, ok := errors.AsType[*formats.Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestMissingFileAndCancellation(t *testing.T) {
	files := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := files.Read(ctx); err != context.Canceled {
		t.Errorf("cancelled: %v", err)
	}
	files.Graph += ".missing"
	_, err := files.Read(t.Context())
	if bad, ok := errors.AsType[*formats.Error](err); !ok || bad.File != files.Graph || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing: %v", err)
	}
}
