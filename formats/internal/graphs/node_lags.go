package graphs

import (
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// lagAttribute is a node's weight on its own state of the round before. As a second
// loop it would be added to the first by whoever makes a matrix of the graph.
const lagAttribute = "lag_weight"

func (b *nodeBuilder) noteLag(node int32, text string) {
	if b.lagTexts == nil {
		b.lagTexts = map[int32]string{}
	}
	b.lagTexts[node] = text
}

// takeLags gives the weights their memory, once the nodes have their names.
func (b *nodeBuilder) takeLags(s *input.Source) error {
	if b.lagTexts == nil {
		return nil
	}
	b.Lags = map[string]float64{}
	for at, node := range b.order {
		text, stated := b.lagTexts[node]
		if !stated {
			continue
		}
		weight, err := tables.NumberStyle{}.Parse(text)
		if err != nil {
			return s.Errorf(b.lines[node], "the %s of %.60q %w", lagAttribute, b.Names.At(at), err)
		}
		if weight != 0 { // a zero must not make an anchor a sensor
			b.Lags[b.Names.At(at)] = weight
		}
	}
	return nil
}
