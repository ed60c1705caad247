//go:build clp && cgo

package clp_test

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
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
