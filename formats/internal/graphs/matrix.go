package graphs

import (
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/model"
)

// FromMatrix lets row l hear column j. Weights may be [B | P], whose rows are
// the last of its columns; each of those is marked by a link to itself. An array
// may list links instead.
func FromMatrix(s *input.Source, m *matrices.Sparse, request Request) (*File, error) {
	if links, err := asLinkArray(s, m, request); err != nil {
		return nil, err
	} else if links != nil {
		return links.graph(s)
	}
	anchors := m.Cols - m.Rows
	if anchors < 0 || anchors > 0 && request.Wanted != WeightsRequired {
		return nil, s.Errorf(0, "the matrix is %d×%d, but a graph's is square, and that of weights is [B | P]", m.Rows, m.Cols)
	}
	names, numbered, err := namesOfColumns(s, m, request)
	if err != nil {
		return nil, err
	}
	g := &File{Graph: model.Graph{Names: names}, FileName: s.File, Ordered: true, fromMatrix: true}
	g.AnchorOrderInDoubt = numbered && !m.CountsFromOne && request.Wanted == WeightsRequired && request.Nodes != nil
	count := len(m.Entries) + m.Rows
	if err := g.requireMemory(count); err != nil {
		return nil, err
	}
	if len(m.Entries) > 0 {
		g.Links, g.Weights = make([]model.Link, 0, count), make([]float64, 0, count)
	}
	for i := 0; i < m.Rows && request.Wanted == WeightsRequired; i++ {
		if m.At(i, anchors+i) == 0 {
			g.Links, g.Weights = append(g.Links, model.Link{Source: int32(anchors + i), Target: int32(anchors + i)}), append(g.Weights, 0)
		}
	}
	for _, e := range m.Entries {
		g.Links, g.Weights = append(g.Links, model.Link{Source: e.Col, Target: int32(anchors) + e.Row}), append(g.Weights, e.Value)
	}
	return g, nil
}
