package graphs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// dimacsReader reads the graphs of the DIMACS challenges. A line's first letter says
// what it is: c a comment, p the problem, e an edge, a an arc, v a position.
type dimacsReader struct {
	nodeBuilder
	source       *input.Source
	kind         string // of the problem
	nodes, links int    // as claimed
	problemLine  int
	linksRead    int
	dimension    int // from a d line, after which positions may lack their node's number
	placed       int
	fromTIGER    bool // the challenge's road maps, whose positions are in millionths of a degree
}

// The kinds of problem that have links. In those of PACE, an edge has no letter.
var (
	dimacsKinds = []string{"edge", "edges", "col", "clq", "mat", "sp", "max", "min", "asn"}
	paceKinds   = []string{"tw", "ds", "td", "cep", "tww"}
)

// dimacsCoordinates is the kind of a file of positions alone: p aux sp co n.
const dimacsCoordinates = "aux sp co"

func isDIMACSComment(line string) bool { return line == "" || strings.IndexByte("cC#%", line[0]) >= 0 }

// IsDIMACS looks for "p kind nodes links" below the comments.
func IsDIMACS(s *input.Source) bool {
	for text := range bytes.Lines(s.Head()) {
		if line := strings.TrimSpace(string(text)); !isDIMACSComment(line) {
			words := strings.Fields(strings.ToLower(line))
			return len(words) >= 4 && words[0] == "p" && tables.IsInteger(words[len(words)-1]) &&
				slices.Contains(slices.Concat(dimacsKinds, paceKinds, []string{"cnf", "aux"}), words[1])
		}
	}
	return false
}

// ReadDIMACS reads a graph whose nodes are 1 to n.
func ReadDIMACS(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &dimacsReader{nodeBuilder: newNodeBuilder(s, request), source: s}
	r.mayMirror = true
	if err := s.EachLine(ctx, r.readLine); err != nil {
		return nil, err
	}
	// Collections differ on whether an edge counts, and is listed, once or twice.
	countedTwice := !r.Directed && (r.linksRead == 2*r.links || 2*r.linksRead == r.links)
	if r.linksRead < r.links && !countedTwice {
		return nil, s.Errorf(0, "the file ends after %d of its %d links", r.linksRead, r.links)
	} else if r.linksRead != r.links && r.linksRead != 2*r.links {
		s.Warnf("%s: the p line counts %d links, but there are %d", s.File, r.links, r.linksRead)
	}
	if err := r.declareNumbers(s, r.nodes, r.problemLine); err != nil {
		return nil, err
	}
	r.foldMirroredArcs(s)
	r.Ordered = true
	return r.finish(s, input.ByID)
}

func (r *dimacsReader) line() int { return r.source.Line - 1 }

func (r *dimacsReader) readLine(line string) (err error) {
	if isDIMACSComment(line) {
		r.fromTIGER = r.fromTIGER || strings.Contains(line, "TIGER/Line")
		return nil
	}
	words := strings.Fields(strings.ToLower(line))
	switch letter, rest := words[0], words[1:]; {
	case letter == "p":
		return r.problem(rest)
	case letter == "e" || letter == "a":
		return r.link(rest, letter == "e")
	case slices.Contains(paceKinds, r.kind):
		return r.link(words, true)
	case letter == "v":
		return r.position(rest)
	case letter == "d" && len(rest) > 0:
		r.dimension, _ = strconv.Atoi(rest[0]) // 0 if it is no number
		return nil
	case letter == "n" || letter == "x": // a node's value or role; a generator's parameter
		return nil
	}
	return fmt.Errorf("a line of DIMACS begins with c, p, e, a, n or v, not %.60q", words[0])
}

func (r *dimacsReader) problem(words []string) error {
	if r.problemLine > 0 {
		return errSeveralGraphs
	}
	r.problemLine = r.line()
	if last := len(words) - 1; last > 0 && strings.Join(words[:last], " ") == dimacsCoordinates {
		if !r.WithPositions {
			return errors.New("this DIMACS file has positions, but no links; the graph is in the .gr file")
		}
		words = []string{dimacsCoordinates, words[last], "0"}
	} else if len(words) != 3 || words[0] == "cnf" || words[0] == "aux" {
		return errors.New("this DIMACS problem is not a graph; a graph's is: p edge nodes links, or p sp nodes arcs")
	}
	nodes, nodesErr := strconv.Atoi(words[1])
	links, linksErr := strconv.Atoi(words[2])
	if nodesErr != nil || linksErr != nil || min(nodes, links) < 0 || nodes > input.MaxNodes {
		return fmt.Errorf("the p line needs the numbers of nodes, at most %d, and of links", input.MaxNodes)
	}
	r.kind, r.nodes, r.links = words[0], nodes, links
	return nil
}

// link takes a single number after the ends as the weight. An arc of a least-cost
// flow has three, of which none is.
func (r *dimacsReader) link(words []string, twoWay bool) error {
	if len(words) < 2 {
		return errors.New("a link needs two nodes")
	}
	link, err := r.mentionNumberedEnds(words[0], words[1], r.nodes, r.line())
	if err != nil {
		return err
	}
	weight := ""
	if len(words) > 2 && r.kind != "min" {
		weight = words[2]
	}
	r.linksRead++
	return r.addLink(link, twoWay, weight)
}

func (r *dimacsReader) position(words []string) error {
	if !r.WithPositions {
		return nil
	}
	r.placed++
	if len(words) == r.dimension {
		words = slices.Insert(words, 0, strconv.Itoa(r.placed))
	}
	if len(words) != 3 && len(words) != 4 {
		return errors.New("a position needs a node and two or three numbers")
	}
	node, err := r.mentionNumber(words[0], r.nodes, r.line())
	if err != nil {
		return err
	}
	if r.fromTIGER {
		r.describe(node, "longitude", words[1]+"e-6")
		r.describe(node, "latitude", words[2]+"e-6")
	} else {
		r.describe(node, "pos", strings.Join(words[1:], " "))
	}
	return nil
}
