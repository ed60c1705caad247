package graphs

import (
	"fmt"
	"strings"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// lagRow is a row of weights with lag 1: what a sensor multiplies its own state of the
// round before by.
type lagRow struct {
	sensor string
	weight float64
	line   int
}

// parseLag takes a row with lag 1 into the block, and reports whether it was one. An
// empty cell is lag 0.
func (e *edgeReader) parseLag(b *edgeBlock, r *tables.Rows) (lagged bool, err error) {
	from, to, cell := tables.DecodeName(r.Cells[e.From]), tables.DecodeName(r.Cells[e.To]), r.Cells[e.Lag]
	if cell == "0" || cell == "" {
		return false, nil
	}
	lag, err := e.Numbers.Parse(cell)
	switch known := e.Known(); {
	case err != nil || lag != 0 && lag != 1:
		return false, fmt.Errorf("the lag from %.60q to %.60q is %.60q, but must be 0, or 1 for the state of the round before", from, to, cell)
	case lag == 0:
		return false, nil
	case from != to:
		return false, fmt.Errorf("the weight from %.60q to %.60q has lag 1, but a sensor remembers only its own state", from, to)
	case known != nil && !known(to):
		return false, unknownNode(to, e.Nodes)
	}
	weight, err := e.parseWeight(r.Cells[e.Weight])
	if err != nil {
		return false, fmt.Errorf("the weight of %.60q with lag 1 %w", to, err)
	}
	b.lags = append(b.lags, lagRow{to, weight, r.Line})
	return true, nil
}

// mergeLags moves a block's lag weights to the file. Like any weight, one may be
// stated again, but not changed.
func (e *edgeReader) mergeLags(b *edgeBlock, g *File) error {
	for _, row := range b.lags {
		if earlier, listed := g.Lags[row.sensor]; listed && earlier != row.weight {
			return e.Errorf(row.line, "the weight of %.60q with lag 1 is listed twice, as %g and as %g", row.sensor, earlier, row.weight)
		}
		g.Lags[strings.Clone(row.sensor)] = row.weight
		if e.Nodes == nil {
			g.Names.Add(row.sensor)
		}
	}
	b.lags = b.lags[:0]
	return nil
}

// linkLoneLags gives a node whose only weight has lag 1 a link to itself of weight 0,
// so that it counts as a sensor.
func (g *File) linkLoneLags() {
	if len(g.Lags) == 0 {
		return
	}
	listens := g.Receivers()
	for node := range int32(len(listens)) {
		if _, lagged := g.Lags[g.Names.At(int(node))]; lagged && !listens[node] {
			g.Links = append(g.Links, model.Link{Source: node, Target: node})
			g.Weights = append(g.Weights, 0)
		}
	}
}
