package graphs

import (
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/model"
)

// linkArray has a row for each link: source, target and perhaps weight.
type linkArray struct{ *mat.Dense }

// asLinkArray tells whether a dense array lists links, in its rows (E×2, E×3) or its
// columns (2×E). It returns nil for what must be a matrix.
func asLinkArray(s *input.Source, m *matrices.Sparse, request Request) (*linkArray, error) {
	inRows, inColumns := m.Cols == 2 || m.Cols == 3, m.Rows == 2 && m.Cols > 2
	mayBeWeights := request.Wanted == WeightsRequired && m.Rows <= m.Cols
	if !m.FromArray || !inRows && !inColumns || s.Layout == input.Adjacency || s.Layout == "" && mayBeWeights {
		return nil, nil
	}
	dense := mat.NewDense(m.Rows, m.Cols, nil)
	m.DoNonZero(dense.Set)
	rows := &linkArray{dense}
	switch {
	case m.Rows == m.Cols && s.Layout == "":
		if rows.mayBeSquareOfLinks() {
			return nil, s.Errorf(0, "these %d×%d numbers may be an adjacency matrix or an edge list; "+
				"settle it with %v or %v", m.Rows, m.Cols, hint.Adjacency, hint.EdgeList)
		}
		return nil, nil
	case !inColumns:
		return rows, nil
	}
	columns := &linkArray{mat.DenseCopyOf(dense.T())}
	switch {
	case !inRows, dialect.ListsPlainLinks(columns) && !dialect.ListsPlainLinks(rows):
		return columns, nil
	case dialect.ListsPlainLinks(rows) && !dialect.ListsPlainLinks(columns):
		return rows, nil
	}
	return nil, s.Errorf(0, "these 2×3 numbers may be two links with weights, or three without; save an array of shape (3, 2), or a table with the header source,target,weight")
}

// mayBeSquareOfLinks holds for plain links that have none of the marks of an adjacency
// matrix: a zero diagonal, only zeros and ones, or symmetry beyond 2×2.
func (a linkArray) mayBeSquareOfLinks() bool {
	isSymmetric := a.RawMatrix().Rows > 2 && mat.Equal(a, a.T())
	hasZeroDiagonal := mat.Norm(a.DiagView(), 1) == 0
	isBinary := !slices.ContainsFunc(a.RawMatrix().Data, func(v float64) bool { return v != 0 && v != 1 })
	return dialect.ListsPlainLinks(a) && !isSymmetric && !hasZeroDiagonal && !isBinary
}

// graph names the nodes by their numbers, in numeric order.
func (a linkArray) graph(s *input.Source) (*File, error) {
	count, width := a.Dims()
	g := &File{FileName: s.File, Ordered: true}
	if err := g.requireMemory(2 * count); err != nil {
		return nil, err
	}
	numbers := make([]float64, 0, 2*count)
	for i := range count {
		for _, end := range a.RawRowView(i)[:2] {
			if !dialect.IsNodeNumber(end) {
				return nil, s.Errorf(0, "link %d of the array ends at %g, but nodes are whole numbers from 0 to 2⁵³ − 1, and an adjacency matrix is square", i+1, end)
			}
			numbers = append(numbers, end)
		}
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	g.Names = new(model.Names)
	for _, number := range numbers {
		g.Names.Add(strconv.FormatInt(int64(number), 10))
	}
	g.Links = make([]model.Link, count)
	for i := range g.Links {
		source, _ := slices.BinarySearch(numbers, a.At(i, 0))
		target, _ := slices.BinarySearch(numbers, a.At(i, 1))
		g.Links[i] = model.Link{Source: int32(source), Target: int32(target)}
	}
	if width == 3 {
		g.Weights = mat.Col(nil, 2, a)
	}
	return g, nil
}
