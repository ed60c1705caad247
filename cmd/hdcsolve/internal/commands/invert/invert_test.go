package invert_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/formats"
)

func TestInvertWritesTheBand(t *testing.T) {
	out := filepath.Join(t.TempDir(), "band.mtx")
	var want mat.Dense
	if err := want.Inverse(readMatrix(t, exampleMatrix)); err != nil {
		t.Fatal(err)
	}
	want.Apply(func(i, j int, v float64) float64 {
		if math.Abs(float64(i-j)) > 1 {
			return 0
		}
		return v
	}, &want)

	a := ExpectJSON(t, exit.Stopped, "invert", "--matrix", exampleMatrix, "--iterations", "5", "--out", out)
	if a.Status != "uncertified" || !strings.Contains(a.Error, "not converged") || !mat.EqualApprox(readMatrix(t, out), &want, 0.1) {
		t.Errorf("cut short: got %+v and\n%s", a, ReadFile(t, out))
	}
	Expect(t, exit.Done, "invert", "--matrix", exampleMatrix, "--out", out)
	if text := ReadFile(t, out); !strings.Contains(text, "symmetric") || !mat.EqualApprox(readMatrix(t, out), &want, 1e-9) {
		t.Errorf("got\n%s", text)
	}
}

func TestInvertReordersARingAndKeepsItsNumbering(t *testing.T) {
	const n = 30
	text := fmt.Sprintf("%%%%MatrixMarket matrix coordinate real symmetric\n%d %d %d\n%d 1 -1\n", n, n, 2*n, n)
	for i := 1; i <= n; i++ {
		text += fmt.Sprintf("%d %d %d\n", i, i, 2+i)
		if i > 1 {
			text += fmt.Sprintf("%d %d -1\n", i, i-1)
		}
	}
	in, out := filepath.Join(t.TempDir(), "ring.mtx"), filepath.Join(t.TempDir(), "band.mtx")
	if err := os.WriteFile(in, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if a := ExpectJSON(t, exit.Done, "invert", "--matrix", in); len(a.Warnings) != 1 || !strings.HasPrefix(a.Warnings[0], "--reorder would narrow the bandwidth from 29 to 2") {
		t.Errorf("without --reorder: got the warnings %q", a.Warnings)
	}
	if a := ExpectJSON(t, exit.Done, "invert", "--matrix", in, "--reorder", "--out", out); len(a.Warnings) > 0 {
		t.Errorf("with --reorder: got the warnings %q", a.Warnings)
	}
	var want mat.Dense
	if err := want.Inverse(readMatrix(t, in)); err != nil {
		t.Fatal(err)
	}
	got := readMatrix(t, out)
	for i := range n {
		for _, j := range []int{i, (i + 1) % n} {
			if math.Abs(got.At(i, j)-want.At(i, j)) > 1e-9 {
				t.Errorf("entry (%d, %d) is %g, want %g", i+1, j+1, got.At(i, j), want.At(i, j))
			}
		}
	}
}

func readMatrix(t *testing.T, path string) *mat.Dense {
	t.Helper()
	m, err := formats.ReadMatrix(t.Context(), path, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return mat.DenseCopyOf(m)
}

var exampleMatrix = Root + "/examples/matrix.mtx"
