package graphs

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

var (
	errTooDeep       = fmt.Errorf("the nesting is more than %d deep", maxNesting)
	errTokenTooLong  = fmt.Errorf("a name, tag or comment is longer than %d MiB", input.MaxRowBytes>>20)
	errSeveralGraphs = errors.New("a second graph begins here; keep one graph in a file")
)

// graphBuilder collects the nodes and links of a file in which each
// link may have a direction and a weight, or not.
type graphBuilder struct {
	File
	Request
	list     linkList
	weighted bool
	weighing
	source *input.Source
	// mayMirror says that the format may list one link from both of its ends, as a table may.
	mayMirror      bool
	warnedOfWeight bool
}

func newGraphBuilder(s *input.Source, request Request) graphBuilder {
	return graphBuilder{
		File: File{FileName: s.File, Graph: model.Graph{Names: new(model.Names)}}, Request: request,
		list:     linkList{restates: request.Wanted == WeightsRequired},
		weighing: newWeighing(s.GraphColumns), source: s, weighted: countsRepeats(s.Options, request),
	}
}

func (b *graphBuilder) node(name string) (int32, error) {
	if node, seen := b.Names.Index(name); seen {
		return int32(node), nil
	}
	switch known := b.Known(); {
	case name == "":
		return 0, tables.ErrEmptyName
	case known != nil && !known(name):
		return 0, unknownNode(name, b.Nodes)
	case b.Names.Len() == input.MaxNodes:
		return 0, fmt.Errorf("there are more than %d nodes", input.MaxNodes)
	}
	node, _ := b.Names.Add(name)
	return int32(node), nil
}

// addLink takes the text of the link's weight, which is empty if it has none.
func (b *graphBuilder) addLink(link model.Link, twoWay bool, weightText string) error {
	weight, err := b.parseWeight(weightText)
	if err != nil && b.Wanted == WeightsRequired {
		return fmt.Errorf("the weight from %.60q to %.60q %w", b.Names.At(int(link.Source)), b.Names.At(int(link.Target)), err)
	} else if err != nil {
		weight = math.NaN() // an error for whoever needs it
		if !b.warnedOfWeight {
			b.source.Warnf("%s: the weight from %.60q to %.60q %v", b.FileName, b.Names.At(int(link.Source)), b.Names.At(int(link.Target)), err)
		}
		b.warnedOfWeight = true
	}
	b.Directed = b.Directed || !twoWay
	return b.list.add([]model.Link{link}, []float64{weight}, []bool{twoWay && link.Source != link.Target}, 0)
}

func (b *graphBuilder) parseWeight(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if b.Wanted == WeightsIgnored || text == "" && b.Wanted != WeightsRequired {
		return 1, nil
	}
	b.weighted = true
	return tables.NumberStyle{}.Parse(text)
}

func (b *graphBuilder) finish(s *input.Source) (*File, error) {
	if err := b.reviewAttributes(); err != nil {
		return nil, err
	}
	b.Links = b.list.links
	if b.weighted {
		b.Weights = b.list.weights
	}
	if b.Directed && !s.Undirected || b.Wanted == WeightsRequired {
		return &b.File, b.addReturnLinks(b.list.twoWay)
	}
	if s.Directed && !s.Undirected {
		s.Warnf("%s: the file says that its links work both ways, but with %v each works only from its first node to its second",
			s.File, hint.Directed)
	}
	// Links that are all listed both ways are in the same proportions however they count.
	if b.Weights != nil && !b.Directed && !s.Directed && !s.OfMeasures && (s.Reversed != "" || !b.isMirrored()) {
		b.settleReversed(s.Options, !b.mayMirror)
	}
	return &b.File, nil
}

// parseDirection reads the value of an attribute that says whether links are directed.
func parseDirection(name, value string, inherited bool) (directed bool, err error) {
	switch strings.ToLower(strings.TrimSpace(value)) {
	case "":
		return inherited, nil
	case "directed", "true", "1":
		return true, nil
	case "undirected", "mutual", "false", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s=%.60q says neither directed nor undirected", name, value)
}
