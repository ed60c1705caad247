package fixedpoint

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// random has rows of 1-norm at most norm, with mixed signs for odd seeds.
func random(seed uint64, norm float64) (*sparse.Matrix, *mat.Dense) {
	rng := rand.New(rand.NewPCG(seed, 0))
	n := 1 + rng.IntN(150)
	a, dense := new(sparse.Matrix), mat.NewDense(n, n, nil)
	rows := a.Rebuild(0, 0)
	for i := range n {
		cols := rng.Perm(n)[:rng.IntN(min(n, 5)+1)]
		for _, j := range cols {
			v := norm / float64(len(cols)) * float64(1-2*rng.IntN(1+int(seed%2)))
			rows.Add(int32(j), v)
			dense.Set(i, j, v)
		}
		rows.EndRow()
	}
	return a, dense
}

func TestComponentsMatchGonumAndComeInOrder(t *testing.T) {
	for seed := range uint64(100) {
		a, dense := random(seed, 1)
		g, done, count := simple.NewDirectedGraph(), make([]bool, a.Size()), 0
		for i := range a.Size() {
			g.AddNode(simple.Node(i))
		}
		for nodes := range a.Components() {
			count++
			for _, i := range nodes {
				done[i] = true
			}
			for _, i := range nodes {
				for j, v := range dense.RawRowView(int(i)) {
					if v != 0 && !done[j] {
						t.Fatalf("seed %d: %d comes before %d", seed, i, j)
					} else if v != 0 && j != int(i) {
						g.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
					}
				}
			}
		}
		if want := len(topo.TarjanSCC(g)); count != want || slices.Contains(done, false) {
			t.Errorf("seed %d: %d components, want %d", seed, count, want)
		}
	}
}

func TestSolveMatchesDense(t *testing.T) {
	for seed := range uint64(100) {
		a, dense := random(seed, 0.9999)
		b, x := make([]float64, a.Size()), make([]float64, a.Size())
		for i := range b {
			b[i] = math.Sin(float64(i))
			dense.Set(i, i, dense.At(i, i)-1)
		}
		var minusWant mat.VecDense
		if err := errors.Join(Limit(t.Context(), a, System{B: b, X: x}), minusWant.SolveVec(dense, mat.NewVecDense(len(b), b))); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for i, v := range x {
			if math.Abs(v+minusWant.AtVec(i)) > 1e-9*(1+math.Abs(v)) {
				t.Fatalf("seed %d: x[%d] = %g, want %g", seed, i, v, -minusWant.AtVec(i))
			}
		}
	}
}

// strip is the random walk on a ring of the given width that ends at both ends
// of its length. From column c it takes 2(c+1)(length−c) steps.
func strip(length, width int, share float64) *sparse.Matrix {
	a := new(sparse.Matrix)
	rows := a.Rebuild(0, 0)
	for c := range length {
		for r := range width {
			for _, step := range [][2]int{{-1, 0}, {1, 0}, {0, 1}, {0, width - 1}} {
				if to := c + step[0]; to >= 0 && to < length {
					rows.Add(int32(to*width+(r+step[1])%width), share/4)
				}
			}
			rows.EndRow()
		}
	}
	return a
}

func TestSolveIsAccurateAtLargeGains(t *testing.T) {
	for _, size := range [][2]int{{5000, 4}, {150, 150}} {
		length, width := size[0], size[1]
		x := make([]float64, length*width)
		system := System{B: slices.Repeat([]float64{1}, len(x)), X: x}
		if err := Limit(t.Context(), strip(length, width, 1), system); err != nil {
			t.Fatal(err)
		}
		for i, v := range x {
			if c := i / width; math.Abs(v/float64(2*(c+1)*(length-c))-1) > 1e-7 {
				t.Fatalf("%v: x[%d] = %v", size, i, v)
			}
		}
		if err := Limit(t.Context(), strip(length, width, 1.1), system); !errors.Is(err, ErrDiverges) && slices.Min(x) >= 0 {
			t.Errorf("%v: a walk that grows has a positive solution; error %v", size, err)
		}
	}
}

func TestSolveNeedsNoConvergence(t *testing.T) {
	a := strip(40, 3, 1.7)
	s := System{B: slices.Repeat([]float64{1}, a.Size()), X: make([]float64, a.Size())}
	if err := Limit(t.Context(), a, s); !errors.Is(err, ErrDiverges) {
		t.Errorf("the limit of a walk that grows gave %v", err)
	}
	if err := Solve(t.Context(), a, s); err != nil {
		t.Fatal(err)
	}
	for i, x := range s.X {
		if residual := 1 + a.RowTimes(i, s.X) - x; !(math.Abs(residual) < 1e-9) {
			t.Fatalf("row %d has the residual %g", i, residual)
		}
	}
}
