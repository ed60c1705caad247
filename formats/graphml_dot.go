package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/hdc/hdc/model"
)

// maxNesting bounds the depth of XML elements and of DOT subgraphs.
const maxNesting = 200

var (
	errTooDeep       = fmt.Errorf("the nesting is more than %d deep", maxNesting)
	errTokenTooLong  = fmt.Errorf("a name, tag or comment is longer than %d MiB", maxRowBytes>>20)
	errSeveralGraphs = errors.New("a second graph begins here; keep one graph in a file")
)

// graphBuilder collects the nodes and links of GraphML and DOT, in which each
// link may have a direction and a weight, or not.
type graphBuilder struct {
	graphFile
	graphRequest
	twoWay   []bool // by link
	weighted bool
}

func newGraphBuilder(s *source, request graphRequest) graphBuilder {
	return graphBuilder{graphFile: graphFile{file: s.file, Graph: model.Graph{Names: new(model.Names)}}, graphRequest: request}
}

func (b *graphBuilder) node(name string) (int32, error) {
	if node, seen := b.Names.Index(name); seen {
		return int32(node), nil
	}
	switch known := b.known(); {
	case name == "":
		return 0, errEmptyName
	case known != nil && !known(name):
		return 0, unknownNode(name, b.nodes)
	case b.Names.Len() == maxNodes:
		return 0, fmt.Errorf("there are more than %d nodes", maxNodes)
	}
	node, _ := b.Names.Add(name)
	return int32(node), nil
}

// addLink returns the link's number.
func (b *graphBuilder) addLink(link model.Link, twoWay bool) int {
	b.Links, b.Weights = append(b.Links, link), append(b.Weights, 1)
	b.twoWay = append(b.twoWay, twoWay && link.Source != link.Target)
	b.Directed = b.Directed || !twoWay
	return len(b.Links) - 1
}

// weigh sets a link's weight from its text, which is empty if it has none.
func (b *graphBuilder) weigh(link int, text string) error {
	text = strings.TrimSpace(text)
	if b.weights == weightsIgnored || text == "" && b.weights != weightsRequired {
		return nil
	}
	weight, err := numberStyle{}.parse(text)
	if err != nil && b.weights == weightsRequired {
		l := b.Links[link]
		return fmt.Errorf("the weight from %.60q to %.60q %w", b.Names.At(int(l.Source)), b.Names.At(int(l.Target)), err)
	} else if err != nil {
		weight = math.NaN() // for whoever needs it to report
	}
	b.Weights[link], b.weighted = weight, true
	return nil
}

func (b *graphBuilder) finish(s *source) *graphFile {
	if !b.weighted {
		b.Weights = nil
	}
	if b.Directed && !s.Undirected || b.weights == weightsRequired {
		b.addReturnLinks(b.twoWay)
	} else if s.Directed && !s.Undirected {
		s.warnf("%s: the file says that its links work both ways, but with --directed each works only from its first node to its second", s.file)
	}
	return &b.graphFile
}

// tokenReader feeds a tokenizer until the context ends or a token is too long.
type tokenReader struct {
	ctx             context.Context
	from            io.Reader
	read, lastToken int64 // in bytes
	failure         error // of the context or the input
}

func (r *tokenReader) beginToken() { r.lastToken = r.read }

func (r *tokenReader) Read(p []byte) (int, error) {
	if r.failure == nil {
		r.failure = r.ctx.Err()
	}
	if r.failure != nil {
		return 0, r.failure
	} else if r.read-r.lastToken > maxRowBytes {
		return 0, errTokenTooLong
	}
	n, err := r.from.Read(p)
	if r.read += int64(n); err != io.EOF {
		r.failure = err
	}
	return n, err
}

// blame reports a parser's error, or the failure to read that led to it.
func (r *tokenReader) blame(s *source, line int, err error) error {
	if r.failure != nil {
		return s.readError(r.failure)
	}
	return &Error{s.file, line, err}
}
