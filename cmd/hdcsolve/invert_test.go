package main

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/formats"
)

func TestInvertWritesTheBand(t *testing.T) {
	out := filepath.Join(t.TempDir(), "band.mtx")
	read := func(path string) *mat.Dense {
		m, err := formats.ReadMatrix(t.Context(), path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return mat.DenseCopyOf(m)
	}
	var want mat.Dense
	if err := want.Inverse(read(exampleMatrix)); err != nil {
		t.Fatal(err)
	}
	want.Apply(func(i, j int, v float64) float64 {
		if math.Abs(float64(i-j)) > 1 {
			return 0
		}
		return v
	}, &want)

	a := expectJSON(t, exit.Stopped, "invert", "--matrix", exampleMatrix, "--iterations", "5", "--out", out)
	if a.Status != "uncertified" || !strings.Contains(a.Error, "not converged") || !mat.EqualApprox(read(out), &want, 0.1) {
		t.Errorf("cut short: got %+v and\n%s", a, readFile(t, out))
	}
	expect(t, exit.Done, "invert", "--matrix", exampleMatrix, "--out", out)
	if text := readFile(t, out); !strings.Contains(text, "symmetric") || !mat.EqualApprox(read(out), &want, 1e-9) {
		t.Errorf("got\n%s", text)
	}
}
