//go:build clp && cgo

package programs_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestCLPReadsMPSBack(t *testing.T) {
	path := filepath.Join(t.TempDir(), "random.mps")
	for seed := range uint64(300) {
		p := randomProgram(seed, 0)
		var text bytes.Buffer
		formatstest.Must(t, formats.WriteMPS(t.Context(), &text, p, slices.Values([]string{"a\nROWS"})))
		formatstest.Must(t, os.WriteFile(path, text.Bytes(), 0o666))
		//lint:ignore SA1019 the test needs CLP's own reader.
		back, err := clp.ReadMPS(path)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, &text)
		}
		// CLP's own parser of numbers does not round correctly.
		if got, want := statements(back, "%.9g"), statements(p, "%.9g"); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n got %q\nwant %q", seed, got, want)
		}
	}
}
