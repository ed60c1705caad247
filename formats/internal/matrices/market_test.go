package matrices_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
)

// wantMatrices takes files, each with its matrix as MATLAB writes it or the beginning of its error.
func wantMatrices(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		m, err := formats.ReadMatrixFrom(t.Context(), strings.NewReader(c[0]), formats.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%.17g", mat.Formatted(m, mat.FormatMATLAB()))
		}
		if !strings.HasPrefix(got, c[1]) {
			t.Errorf("%q\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

const banner = "%%MatrixMarket matrix "

func TestMarketVariants(t *testing.T) {
	wantMatrices(t, [][2]string{
		{banner + "coordinate real general\n2 3 3\n2 1 -2.5\n1 3 4\n2 2 0\n", "[0 0 4; -2.5 0 0]"},
		{banner + "coordinate integer general\n1 2 3\n1 2 4\n1 1 7\n1 2 5\n", "[7 9]"},
		{banner + "coordinate pattern general\n2 2 2\n1 2\n2 2\n", "[0 1; 0 1]"},
		{banner + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "[0 1; 1 1]"},
		{banner + "coordinate real symmetric\n2 2 2\n1 1 5\n2 1 3\n", "[5 3; 3 0]"},
		{banner + "coordinate real hermitian\n2 2 1\n2 1 3\n", "[0 3; 3 0]"},
		{banner + "coordinate real skew-symmetric\n3 3 2\n2 1 3\n3 2 -4\n", "[0 -3 0; 3 0 4; 0 -4 0]"},
		{banner + "array real general\n2 3\n1\n2\n3\n4\n5\n6\n", "[1 3 5; 2 4 6]"},
		{banner + "array real symmetric\n3 3\n1\n2\n3\n4\n5\n6\n", "[1 2 3; 2 4 5; 3 5 6]"},
		{banner + "array integer skew-symmetric\n3 3\n1\n2\n3\n", "[0 -1 -2; 1 0 -3; 2 3 0]"},
	})
}

func TestMarketSpellings(t *testing.T) {
	const want = "[0 0.5; 20 0]"
	wantMatrices(t, [][2]string{
		{"%%MatrixMarket  MATRIX   Coordinate  Real General\r\n% note\r\n\r\n 2  2\t2 \r\n\r\n1 2  .5\r\n  2 1 2.0E+01\r\n\r\n", want},
		{"   " + banner + "coordinate real general\n   % note\n   2 2 2\n   1 2 0.5\n   2 1 20", want},
		{"%MatrixMarket matrix coordinate real\n2 2 2\n1 2 0.5\n% note\n2 1 2D1\n", want},
		{banner + "coordinate real general\r%note\r2 2 2\r1 2 0.5\r2 1 20\r", want},
	})
}

func TestFaultyMarket(t *testing.T) {
	const general = banner + "coordinate real general\n"
	wantMatrices(t, [][2]string{
		{banner + "coordinate complex hermitian\n1 1 1\n1 1 2 0\n", `matrix:1: a Matrix Market coordinate of the field "complex"`},
		{banner + "coordinate real diagonal\n1 1 0\n", "matrix:1: the Matrix Market symmetry"},
		{banner + "coordinate real symmetric\n2 3 0\n", "matrix:2: a 2×3 matrix cannot be symmetric"},
		{general + "% note\n", "matrix: the Matrix Market file ends before its size"},
		{general + "2 2 2\n1 1 1\n", "matrix:2: the file promises 2 entries, but holds only 1"},
		{general + "2 2 1\n1 1 1\n2 2 1\n", "matrix:2: the file promises 1 entries, but holds more"},
		{general + "2 3 1\n3 1 1\n", "matrix:3: there is no entry (3, 1)"},
		{general + "2 3 1\n1 0 1\n", "matrix:3: there is no entry (1, 0)"},
		{general + "2 2 1\n1 1\n", "matrix:3: an entry is a row"},
	})
}

func TestTableAsMatrix(t *testing.T) {
	wantMatrices(t, [][2]string{{"1 2\n3 4\n", "[1 2; 3 4]"}, {"p,q\n1,2\n3,4\n", "[1 2; 3 4]"}, {"node,p\na,1\nb,3\n", "[1; 3]"}})
}
