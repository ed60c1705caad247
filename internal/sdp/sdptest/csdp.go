package sdptest

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// CSDP returns the optimal objective according to the program csdp, and skips the test
// if that is absent.
func CSDP(t testing.TB, p problem.Problem) float64 {
	t.Helper()
	if _, err := exec.LookPath("csdp"); err != nil {
		t.Skip("csdp is absent")
	}
	file := sdpaFile{}
	if p.IsStress() {
		file.addStress(p)
	} else {
		file.addAveraging(p)
	}
	cmd := exec.CommandContext(t.Context(), "csdp", "problem.dat-s", "solution")
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "problem.dat-s"), file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.CombinedOutput()
	if err != nil && !bytes.Contains(out, []byte("Partial Success")) {
		t.Fatalf("csdp: %v\n%s", err, out)
	}
	solution, err := os.ReadFile(filepath.Join(cmd.Dir, "solution"))
	if err != nil {
		t.Fatal(err)
	}
	var objective float64
	if _, err := fmt.Sscan(string(solution), &objective); err != nil {
		t.Fatal(err)
	}
	if p.IsStress() {
		return -1 / objective
	}
	if p.Nonnegative {
		return objective
	}
	return (1 + objective) / (1 - objective)
}

// sdpaFile states: minimise y₁ subject to Σₖ yₖFₖ − F₀ ⪰ 0, in SDPA's sparse format.
type sdpaFile struct{ bytes.Buffer }

func (f *sdpaFile) header(variables int, blocks ...int) {
	fmt.Fprintf(f, "%d\n%d\n%s\n", variables, len(blocks), strings.Trim(fmt.Sprint(blocks), "[]"))
	fmt.Fprintf(f, "1%s\n", strings.Repeat(" 0", variables-1))
}

// entry takes i and j from 0.
func (f *sdpaFile) entry(matrix, block, i, j int, value float64) {
	if value != 0 {
		fmt.Fprintln(f, matrix, block, min(i, j)+1, max(i, j)+1, value)
	}
}

// addAveraging is Xiao and Boyd's form: minimise s with −sI ⪯ I − L − 11ᵀ/n ⪯ sI.
func (f *sdpaFile) addAveraging(p problem.Problem) {
	n, m := p.Nodes, len(p.Links)
	if p.Nonnegative {
		f.header(1+m, n, n, -(m + n))
		for i := range n {
			f.entry(0, 3, m+i, m+i, -1)
		}
		for e, link := range p.Links {
			f.entry(2+e, 3, e, e, 1)
			f.entry(2+e, 3, m+link[0], m+link[0], -1)
			f.entry(2+e, 3, m+link[1], m+link[1], -1)
		}
	} else {
		f.header(1+m, n, n)
	}
	for block, sign := range []float64{1, -1} {
		for i := range n {
			f.entry(1, 1+block, i, i, 1)
			f.entry(0, 1+block, i, i, sign*(1-1/float64(n)))
			for j := range i {
				f.entry(0, 1+block, i, j, -sign/float64(n))
			}
		}
		for e, link := range p.Links {
			f.entry(2+e, 1+block, link[0], link[0], sign)
			f.entry(2+e, 1+block, link[1], link[1], sign)
			f.entry(2+e, 1+block, link[0], link[1], -sign)
		}
	}
}

// addStress minimises −λ with λI ⪯ QᵀLQ ⪯ I, for a basis Q of the kernel's complement
// and weights from a basis of the stresses. Its matrices are dense, so p must be small.
func (f *sdpaFile) addStress(p problem.Problem) {
	var v mat.Dense
	v.SetRawMatrix(p.Kernel)
	n, k := v.Dims()
	balance := mat.NewDense(n*k, len(p.Links), nil)
	for e, link := range p.Links {
		for c := range k {
			balance.Set(link[0]*k+c, e, v.At(link[0], c)-v.At(link[1], c))
			balance.Set(link[1]*k+c, e, v.At(link[1], c)-v.At(link[0], c))
		}
	}
	q, stresses := nullSpace(v.T()), nullSpace(balance)
	_, count := stresses.Dims()
	f.header(1+count, n-k, n-k)
	for i := range n - k {
		f.entry(1, 1, i, i, 1)
		f.entry(0, 2, i, i, -1)
	}
	l := mat.NewDense(n, n, nil)
	for s := range count {
		p.Laplacian(l.RawMatrix(), mat.Col(nil, s, stresses), 0)
		var reduced mat.Dense
		reduced.Product(q.T(), l, q)
		for i := range n - k {
			for j := range i + 1 {
				f.entry(2+s, 1, i, j, reduced.At(i, j))
				f.entry(2+s, 2, i, j, -reduced.At(i, j))
			}
		}
	}
}

func nullSpace(a mat.Matrix) mat.Matrix {
	const rankTolerance = 1e-11
	var svd mat.SVD
	svd.Factorize(a, mat.SVDFullV)
	var v mat.Dense
	svd.VTo(&v)
	size, _ := v.Dims()
	return v.Slice(0, size, svd.Rank(rankTolerance), size)
}
