package nodetables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestListsOfNames(t *testing.T) {
	for _, text := range []string{"a b\n=c\n", "Anchor\na b\n# note\n'=c\n", "a b;=c;\n", "\"a b\", =c", "a b\t=c\n"} {
		got, err := formats.ReadNamesFrom(t.Context(), strings.NewReader(text), formats.Options{})
		if err != nil || !slices.Equal(got, []string{"a b", "=c"}) {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

func TestStatesWithAndWithoutNames(t *testing.T) {
	for _, c := range []struct{ text, column, want string }{
		{"node,t\na,1.5\nb,2\n", "", "a [t] [1.5 2]"},
		{"7 1.5\n3 2\n", "", "7 [x1] [1.5 2]"},
		{"desk,t\n1.01,20\n1.02,21\n", "", "1.01 [t] [20 21]"},
		{",0,1\n0,1.5,2\n1,3,4\n", "", "0 [0 1] [1.5 2 3 4]"},
		{"t,node\n20.5,1.1\n21.5,1.2\n", "", "1.1 [t] [20.5 21.5]"},
		{"20\n21\n", "", "nameless [x1] [20 21]"},
		{"value\n20\n21\n", "", "nameless [value] [20 21]"},
		{"1.5 2\n3 4\n", "", "nameless [x1 x2] [1.5 2 3 4]"},
		{"x,y\n1.5,2\n3,4\n", "", "nameless [x y] [1.5 2 3 4]"},
		{"0,1\n1.5,2.0\n3.0,4.0\n", "", "nameless [0 1] [1.5 2 3 4]"},
		{"1 2\n3 4\n", "none", "nameless [x1 x2] [1 2 3 4]"},
		{"t,mote\n20,7\n21,3\n", "mote", "7 [t] [20 21]"},
		{"1.0e+00 0.5\n2.0e+00 0.25\n3.0e+00 2\n", "1", "1 [x1] [0.5 0.25 2]"},
		{"1.0e+00 0.5\n2.0e+00 0.25\n3.0e+00 2\n", "", "may hold the nodes' numbers or values"},
		{"node,t\na,1\n", "who", `there is no column "who"`},
	} {
		table, err := formats.ReadStatesFrom(t.Context(), strings.NewReader(c.text), formats.Options{NodeColumn: c.column})
		got := fmt.Sprint(err)
		if err == nil {
			first := map[bool]string{true: "nameless", false: table.Names.At(0)}[table.Nameless]
			got = fmt.Sprint(first, " ", table.Columns, table.Values.RawMatrix().Data)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

func FuzzStates(f *testing.F) {
	seeds := []string{"node,t\na,1\n", "1.5 2\n3 4\n", "0,1\n1.5,2.0\n", "value\n20\n", ",a,b\n0,x,2\n"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		got, err := formats.ReadStates(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		if rows, width := got.Values.Dims(); rows != got.Names.Len() || width != len(got.Columns) {
			t.Fatalf("malformed: %+v", got)
		}
		return fmt.Sprint(got.Columns, got.Values), nil
	})
}
