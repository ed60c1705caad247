//go:build clp && cgo

package clp_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/model/conic"
)

const everyKindOfBound = `NAME          SAMPLE
ROWS
 N  COST
 L  BELOW
 G  ABOVE
 E  EQUAL
 L  RANGED
COLUMNS
    X         COST      1.0            BELOW     2.0
    X         RANGED    1.0
    Y         COST      -3.0           ABOVE     4.0
    Z         EQUAL     5.0            RANGED    -1.0
RHS
    RHS       BELOW     6.0            ABOVE     7.0
    RHS       EQUAL     8.0            RANGED    9.0
RANGES
    RNG       RANGED    2.0
BOUNDS
 FR BND       Y
 LO BND       Z         -1.0
 UP BND       Z         2.0
ENDATA
`

func TestReadMPSReadsEveryKindOfBound(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sample.mps")
	must(t, os.WriteFile(path, []byte(everyKindOfBound), 0o600))
	got, err := clp.ReadMPS(path)
	must(t, err)

	var want conic.Program
	inf := math.Inf(1)
	x, y, z := want.AddVariable(1, 0, inf), want.AddVariable(-3, -inf, inf), want.AddVariable(0, -1, 2)
	want.AddRow(-inf, 6, conic.Term{Var: x, Coef: 2})
	want.AddRow(7, inf, conic.Term{Var: y, Coef: 4})
	want.AddRow(8, 8, conic.Term{Var: z, Coef: 5})
	want.AddRow(7, 9, conic.Term{Var: x, Coef: 1}, conic.Term{Var: z, Coef: -1})
	if !slices.Equal(got.Variables, want.Variables) || !reflect.DeepEqual(got.Rows, want.Rows) {
		t.Errorf("read %v and %v, want %v and %v", got.Variables, got.Rows, want.Variables, want.Rows)
	}
}

func TestReadMPSRefusesWhatAProgramCannotHold(t *testing.T) {
	const body = "ROWS\n N obj\n L r\nCOLUMNS\n x obj -1\n x r 1\nRHS\n rhs r 4\n"
	for _, c := range []struct{ text, want string }{
		{body + "ENDATA\nsome prose\n", ""},
		{"OBJSENSE\n* a comment\n    MAX\n" + body + "ENDATA\n", "negate"},
		{"OBJSENSE MAXIMIZE\n" + body + "ENDATA\n", "negate"},
		{body + "QUADOBJ\n x x 2\nENDATA\n", "QUADOBJ"},
		{body + "ENDATA\nQUADOBJ\n x x 2\nENDATA\n", "QUADOBJ"},
		{body + "SOS\n S1 set\n x 1\nENDATA\n", "SOS"},
		{body + "BOUNDS\n SC b x 3\nENDATA\n", "semi-continuous"},
	} {
		plain := []byte("NAME t FREE\n" + c.text)
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(plain)
		must(t, errors.Join(err, w.Close()))
		for name, file := range map[string][]byte{"t.mps": plain, "t.mps.gz": packed.Bytes()} {
			path := filepath.Join(t.TempDir(), name)
			must(t, os.WriteFile(path, file, 0o600))
			_, err := clp.ReadMPS(path)
			if c.want == "" {
				must(t, err)
			} else if !errors.Is(err, conic.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s with %q gave %v, want %q", name, c.text, err, c.want)
			}
		}
	}
}
