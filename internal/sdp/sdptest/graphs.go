// Package sdptest holds seeded problems and a second solver, for the tests of the
// spectral methods.
package sdptest

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// Graph returns the averaging problem on the pairs i < j that are linked.
func Graph(nodes int, isLinked func(i, j int) bool) problem.Problem {
	p := problem.Problem{Nodes: nodes, Kernel: problem.Constants(nodes)}
	for i := range nodes {
		for j := i + 1; j < nodes; j++ {
			if isLinked(i, j) {
				p.Links = append(p.Links, [2]int{i, j})
			}
		}
	}
	return p
}

// Listed returns the averaging problem on links whose ends count from 1.
func Listed(ends ...int) problem.Problem {
	p := problem.Problem{Nodes: slices.Max(ends)}
	p.Kernel = problem.Constants(p.Nodes)
	for link := range slices.Chunk(ends, 2) {
		p.Links = append(p.Links, [2]int{link[0] - 1, link[1] - 1})
	}
	return p
}

// Mixing turns an averaging problem into fastest mixing.
func Mixing(p problem.Problem) problem.Problem {
	p.Nonnegative = true
	return p
}

// Stress turns an averaging problem into that of a stress for the points.
func Stress(p problem.Problem, points [][]float64) problem.Problem {
	columns := mat.NewDense(p.Nodes, 1+len(points[0]), nil)
	for i, point := range points {
		columns.SetRow(i, append([]float64{1}, point...))
	}
	var qr mat.QR
	qr.Factorize(columns)
	var q mat.Dense
	qr.QTo(&q)
	p.Kernel = mat.DenseCopyOf(q.Slice(0, p.Nodes, 0, 1+len(points[0]))).RawMatrix()
	return p
}

// Points draws points from the unit square or cube.
func Points(count, dimensions int, seed uint64) [][]float64 {
	random := rand.New(rand.NewPCG(seed, 0))
	points := make([][]float64, count)
	for i := range points {
		for range dimensions {
			points[i] = append(points[i], random.Float64())
		}
	}
	return points
}

// Within links the points that are at most radius apart.
func Within(points [][]float64, radius float64) problem.Problem {
	return Graph(len(points), func(i, j int) bool { return floats.Distance(points[i], points[j], 2) <= radius })
}

// Geometric returns the first connected geometric graph of about that degree in the
// unit square, from the seed on.
func Geometric(nodes int, degree float64, seed uint64) problem.Problem {
	for ; ; seed++ {
		p := Within(Points(nodes, 2, seed), math.Sqrt(degree/(math.Pi*float64(nodes))))
		if isConnected(p) {
			return p
		}
	}
}

// Expander returns a ring with random matchings on top, up to about that degree.
func Expander(nodes, degree int, seed uint64) problem.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	isMatched := map[[2]int]bool{}
	for range degree - 2 {
		order := random.Perm(nodes)
		for i := 1; i < nodes; i += 2 {
			isMatched[[2]int{min(order[i-1], order[i]), max(order[i-1], order[i])}] = true
		}
	}
	return Graph(nodes, func(i, j int) bool { return j == i+1 || j-i == nodes-1 || isMatched[[2]int{i, j}] })
}

func isConnected(p problem.Problem) bool {
	neighbours, isReached := p.Neighbours(), make([]bool, p.Nodes)
	reached := []int{0}
	isReached[0] = true
	for next := 0; next < len(reached); next++ {
		for _, j := range neighbours[reached[next]] {
			if !isReached[j] {
				isReached[j] = true
				reached = append(reached, j)
			}
		}
	}
	return len(reached) == p.Nodes
}
