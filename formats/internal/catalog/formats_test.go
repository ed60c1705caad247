package catalog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestBinaryFormatsAreRefusedByName(t *testing.T) {
	for start, name := range map[string]string{
		"PK\x03\x04": "a ZIP archive", "\xd0\xcf\x11\xe0": "an Excel .xls", "MATLAB 7.3 MAT-file": "a MATLAB .mat", "\x89HDF\r\n": "HDF5",
		"PAR1\x15\x04": "Parquet", "BZh91AY&SY": "packed with bzip2", "\xfd7zXZ": "packed with xz", "\x28\xb5\x2f\xfd": "packed with zstd",
	} {
		if _, err := formatstest.GraphFromText(t.Context(), start+"\x00"); !strings.HasPrefix(fmt.Sprint(err), "stdin: this is "+name) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestAFormatServesOnlyInItsRoles(t *testing.T) {
	const dot, market = "graph { a -- b }", "%%MatrixMarket matrix array real general\n1 1\n1\n"
	expect := func(err error, want string) {
		t.Helper()
		if fmt.Sprint(err) != "stdin: this is "+want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := formats.ReadMatrix(t.Context(), "-", formatstest.Piped(dot))
	expect(err, "DOT, which cannot be read as a matrix; it can serve only as the graph")
	_, err = formats.ReadStates(t.Context(), "-", formatstest.Piped(dot))
	expect(err, "DOT, which cannot be read as states; it can serve only as the graph")
	_, err = formats.ReadNames(t.Context(), "-", formatstest.Piped(market))
	expect(err, "Matrix Market, which cannot be read as a list of names")
}
