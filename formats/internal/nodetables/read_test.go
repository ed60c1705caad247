package nodetables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestCoordinatesInTheirForms(t *testing.T) {
	for _, text := range []string{
		"7 1.5 2\n3 4 5\n", "node,x,y\n7,1.5,2\n3,4,5\n", "Y;id;X\n2;7;1,5\n5;3;4\n", "mote,east,north\n7,1.5,2\n3,4,5\n",
		"index,sensor_id,latitude,longitude\n0,7,2,1.5\n1,3,5,4\n", "id,x,y,room\n7,1.5,2,hall\n3,4,5,hall\n", ",x,y\n7,1.5,2\n3,4,5\n",
	} {
		got, err := formats.ReadCoordinates(t.Context(), "-", formats.Options{Stdin: strings.NewReader(text)})
		if err != nil || got.Names.At(0) != "7" || !mat.Equal(got.Values, mat.NewDense(2, 2, []float64{1.5, 2, 4, 5})) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"1.5 2\n4 5\n", "x,y\n1,2\n3,4\n", "a 1 2 3 4\n", "a 1\na 2\n", "node,x\n"} {
		if _, err := formats.ReadCoordinates(t.Context(), "-", formats.Options{Stdin: strings.NewReader(text)}); err == nil {
			t.Errorf("%q was read", text)
		}
	}
}

func FuzzCoordinates(f *testing.F) {
	seeds := []string{"node,x,y\na,1,2\n", "\"0\r0,,", "node,\"x\n", "7 1.5 2\n3 4 5\n", "Y;id;X\n2;7;1,5\n", "index,sensor_id,lat,lon,room\n0,7,2,1.5,hall\n"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		got, err := formats.ReadCoordinates(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		if rows, axes := got.Values.Dims(); rows != got.Names.Len() || axes != len(got.Columns) || axes > 3 {
			t.Fatalf("malformed: %+v", got)
		}
		return fmt.Sprint(got.Columns, got.Values), nil
	})
}

// The inputs are made up, in the manner of the lists that sensor testbeds publish.
func TestCoordinatesOfTestbeds(t *testing.T) {
	for text, want := range map[string]string{
		"mac,x,y,z\n0a-1b,4.25,27,1.5\n0a-2c,1,2,3\n": "0a-1b [x y z] [4.25 27 1.5]",
		"501,37.5,-121.25\n517,37.25,-121.5\n":        "501 [x1 x2] [37.5 -121.25]",
		"1 0.0 1237.0\n2 686.0 1474.0\n":              "1 [x1 x2] [0 1237]",
		"node,height,y,x\na,3,2,1\n":                  "a [x y z] [1 2 3]",
	} {
		table, err := formats.ReadCoordinatesFrom(t.Context(), strings.NewReader(text), formats.Options{})
		formatstest.Must(t, err)
		if got := fmt.Sprint(table.Names.At(0), " ", table.Columns, table.Values.RawRowView(0)); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestListsOfNames(t *testing.T) {
	for _, text := range []string{"a b\n=c\n", "Anchor\na b\n# note\n'=c\n", "a b;=c;\n", "\"a b\", =c", "a b\t=c\n"} {
		got, err := formats.ReadNamesFrom(t.Context(), strings.NewReader(text), formats.Options{})
		if err != nil || !slices.Equal(got, []string{"a b", "=c"}) {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}
