package graphs

import (
	"slices"
	"strconv"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// namesOfColumns takes a matrix's own names. Weights that have none get those of the
// options, or else of the target. What is left is numbered.
func namesOfColumns(s *input.Source, m *matrices.Sparse, request Request) (names *model.Names, numbered bool, err error) {
	listed := m.Names
	if len(listed) != m.Cols {
		listed, err = namesFromOutside(s, m, request)
		if err != nil {
			return nil, false, err
		}
	}
	if listed == nil {
		return NumberedNames(m.Cols, firstNumberOf(m, request)), true, nil
	}
	names = new(model.Names)
	for _, name := range listed {
		if name == "" {
			return nil, false, s.Errorf(0, "%w", tables.ErrEmptyName)
		} else if _, added := names.Add(name); !added {
			return nil, false, s.Errorf(0, "%.60q is listed twice", name)
		}
	}
	return names, false, nil
}

func firstNumberOf(m *matrices.Sparse, request Request) int {
	if m.CountsFromOne {
		return 1
	}
	if known := request.Known(); m.CountsFromZero && (known == nil || !known(strconv.Itoa(m.Cols))) {
		return 0
	}
	return request.FirstNumber(m.Cols)
}

func namesFromOutside(s *input.Source, m *matrices.Sparse, request Request) ([]string, error) {
	if request.Wanted != WeightsRequired {
		return nil, nil
	}
	if s.NameColumns != nil {
		names, err := s.NameColumns(m.Cols-m.Rows, m.Cols)
		if err != nil {
			return nil, s.Errorf(0, "%w", err)
		} else if names != nil && len(names) != m.Cols {
			return nil, s.Errorf(0, "the matrix has %d columns, but %d nodes are named for them", m.Cols, len(names))
		} else if names != nil {
			return names, nil
		}
	}
	if request.Nodes == nil {
		return nil, nil
	}
	return namesFromTarget(s, m, request)
}

// namesFromTarget gives the order in which weights for the target are written.
func namesFromTarget(s *input.Source, m *matrices.Sparse, request Request) ([]string, error) {
	nodes := request.Nodes.Len()
	if m.Cols != nodes || m.Rows != nodes-request.Anchors {
		return nil, s.Errorf(0, "the matrix is %d×%d, but [B | P] for the target is %d×%d", m.Rows, m.Cols, nodes-request.Anchors, nodes)
	}
	order := tables.MatrixOrder(request.Anchors, nodes, request.Nodes.At)
	if areShuffledNumbers(order[:request.Anchors], firstNumberOf(m, request)) {
		return nil, nil // column j may be node j; see File.AnchorOrderInDoubt
	}
	return order, nil
}

// areShuffledNumbers finds first, first+1, … in another order.
func areShuffledNumbers(names []string, first int) bool {
	sorted := slices.Clone(names)
	tables.SortByNumber(sorted)
	for i, name := range sorted {
		if name != strconv.Itoa(first+i) {
			return false
		}
	}
	return !slices.Equal(sorted, names)
}
