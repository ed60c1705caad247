package nodetables_test

import (
	"fmt"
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
