package matrices_test

import (
	"bytes"
	"fmt"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/formats/internal/matrices"
)

func TestMatrixRoundTrip(t *testing.T) {
	for _, want := range []mat.Matrix{mat.NewDense(2, 3, []float64{0, 1e-300, 2, -1.0 / 3, 0, 5}), mat.NewSymBandDense(3, 1, []float64{1, 2, 3, 4, 5, 0})} {
		var text bytes.Buffer
		formatstest.Must(t, formats.WriteMatrix(t.Context(), &text, want))
		got, err := formats.ReadMatrix(t.Context(), "-", formats.Options{Stdin: &text})
		if err != nil || !mat.Equal(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

// rewriteMatrix wants a small matrix to survive being written and read again.
func rewriteMatrix(t *testing.T, opts formats.Options) (string, error) {
	m, err := formats.ReadMatrix(t.Context(), "-", opts)
	if err != nil {
		return "", err
	}
	var text bytes.Buffer
	formatstest.Must(t, formats.WriteMatrix(t.Context(), &text, m))
	if rows, cols := m.Dims(); rows*cols < 1000 {
		if again, err := formats.ReadMatrix(t.Context(), "-", formatstest.Piped(text.String())); err != nil || !mat.Equal(again, m) {
			t.Fatalf("%q does not read back: %v", &text, err)
		}
	}
	return text.String(), nil
}

func FuzzMatrixMarket(f *testing.F) {
	const banner = "%%MatrixMarket matrix "
	formatstest.FuzzText(f, []string{
		banner + "coordinate real general\n2 3 2\n1 1 1e308\n2 3 -1\n", banner + "coordinate pattern symmetric\n% note\n2 2 1\n2 1\n",
		banner + "array integer skew-symmetric\n3 3\n1\n2\n3\n", banner + "coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308\n",
	}, rewriteMatrix)
}

func FuzzNPY(f *testing.F) {
	var seeds []string
	for _, array := range [][3]string{{"<f8", "False", "1, 2"}, {">f4", "True", "2, 2"}, {"<i2", "False", "8,"}} {
		header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", array[0], array[1], array[2])
		seeds = append(seeds, matrices.NPYMagic+string([]byte{1, 0, byte(len(header)), 0})+header+"0123456789abcdef")
	}
	formatstest.FuzzText(f, seeds, rewriteMatrix)
}
