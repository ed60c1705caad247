package graphs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// pajekReader reads a network of Pajek, alone (.net) or in a project (.paj).
type pajekReader struct {
	nodeBuilder
	source    *input.Source
	section   string // its heading, in lower case
	nodes     int
	nodesLine int
	firstMode int // how many nodes are of the first kind, in a two-mode network; else 0
	listed    map[int32]bool
	entries   int  // of the current matrix
	beyond    bool // whether a project's partitions and vectors have begun
}

// IsPajek looks for the heading of its first section.
func IsPajek(s *input.Source) bool {
	for line := range bytes.Lines(s.Head()) {
		if line = bytes.TrimSpace(line); len(line) > 0 && !isPajekComment(line[0]) {
			heading, _ := cutWord(strings.ToLower(string(line)))
			return heading == "*vertices" || heading == "*network"
		}
	}
	return false
}

func isPajekComment(first byte) bool { return first == '%' || first == '#' }

// ReadPajek names the nodes by their labels, if those tell them apart, or else 1 to n.
func ReadPajek(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &pajekReader{nodeBuilder: newNodeBuilder(s, request), source: s, listed: map[int32]bool{}}
	if err := s.EachLine(ctx, r.readLine); err != nil {
		return nil, err
	}
	if err := r.endSection(); err != nil {
		return nil, s.Errorf(0, "%w", err)
	}
	if err := r.declareNumbers(s, r.nodes, r.nodesLine); err != nil {
		return nil, err
	}
	r.foldMirroredArcs(s)
	r.Ordered = true
	return r.finish(s, input.ByLabel, input.ByID)
}

func (r *pajekReader) line() int { return r.source.Line - 1 }

func (r *pajekReader) readLine(line string) error {
	switch {
	case line == "" || isPajekComment(line[0]):
		return nil
	case line[0] == '*':
		return r.heading(strings.Fields(strings.ToLower(line)))
	case r.beyond:
		return nil
	}
	switch r.section {
	case "*vertices":
		return r.vertex(string(input.AsUTF8([]byte(line))))
	case "*arcs", "*edges":
		return r.link(strings.Fields(line))
	case "*arcslist", "*edgeslist":
		return r.linksOfNode(strings.Fields(line))
	case "*matrix":
		return r.matrixEntries(line)
	}
	return errors.New("a Pajek network needs *Vertices here")
}

func (r *pajekReader) heading(words []string) error {
	if err := r.endSection(); err != nil {
		return err
	}
	r.section, r.entries = words[0], 0
	switch r.section {
	case "*network", "*vertices":
		if r.nodesLine > 0 && (r.section == "*network" || !r.beyond) {
			return errSeveralGraphs
		} else if r.section == "*vertices" && !r.beyond {
			return r.counts(words[1:])
		}
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		r.beyond = true
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if r.nodesLine == 0 || r.beyond {
			return errors.New("the links must follow the network's *Vertices")
		}
	default:
		return fmt.Errorf("the section %.60q cannot be read; save the network as .net, with *Vertices and *Edges or *Arcs", r.section)
	}
	return nil
}

func (r *pajekReader) counts(words []string) (err error) {
	r.nodesLine = r.line()
	if len(words) > 0 {
		r.nodes, err = strconv.Atoi(words[0])
	}
	if len(words) > 1 && err == nil {
		r.firstMode, err = strconv.Atoi(words[1])
	}
	if err != nil || len(words) == 0 || r.firstMode < 0 || r.firstMode > r.nodes || r.nodes > input.MaxNodes {
		return fmt.Errorf("*Vertices needs the number of nodes, at most %d", input.MaxNodes)
	}
	return nil
}

// vertex reads: number ["label" [x y [z]] [shape …]].
func (r *pajekReader) vertex(line string) error {
	number, rest := cutWord(line)
	node, err := r.mentionNumber(number, r.nodes, r.line())
	if err != nil {
		return err
	} else if r.listed[node] {
		return fmt.Errorf("node %s is declared twice", number)
	}
	r.listed[node] = true
	label, rest, err := cutPajekLabel(rest)
	if err != nil || label == "" {
		return err
	}
	r.describe(node, input.ByLabel, label)
	for _, axis := range []string{"x", "y", "z"} {
		var word string
		word, rest = cutWord(rest)
		if !tables.LooksNumeric(word) {
			break
		}
		r.describe(node, axis, word)
	}
	return nil
}

func cutWord(text string) (word, rest string) {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// cutPajekLabel knows igraph's escapes, and that NetworkX leaves inner quotes as they are.
func cutPajekLabel(text string) (label, rest string, err error) {
	if !strings.HasPrefix(text, `"`) {
		label, rest = cutWord(text)
		return label, rest, nil
	}
	var unescaped []byte
	for i := 1; i < len(text); i++ {
		next := text[i+1 : min(i+2, len(text))]
		if text[i] == '\\' && (next == `"` || next == `\`) {
			i++
		} else if text[i] == '"' && strings.TrimSpace(next) == "" {
			return unescapeEntities(string(unescaped)), strings.TrimSpace(text[i+1:]), nil
		}
		unescaped = append(unescaped, text[i])
	}
	return "", "", errors.New("the quote is never closed")
}

// link reads: [relation:] from to [weight] [attributes].
func (r *pajekReader) link(words []string) error {
	if strings.HasSuffix(words[0], ":") {
		words = words[1:]
	}
	if len(words) < 2 {
		return errors.New("a link needs two nodes")
	}
	weight := ""
	if len(words) > 2 && (tables.LooksNumeric(words[2]) || tables.IsInteger(words[2][:1])) {
		weight = words[2]
	}
	return r.join(words[0], words[1], r.section == "*edges", weight)
}

// linksOfNode reads a node and all its neighbours, whose signs mean nothing.
func (r *pajekReader) linksOfNode(words []string) error {
	if strings.HasSuffix(words[0], ":") {
		words = words[1:]
	}
	for _, other := range words[min(1, len(words)):] {
		if err := r.join(words[0], strings.TrimPrefix(other, "-"), r.section == "*edgeslist", ""); err != nil {
			return err
		}
	}
	return nil
}

// matrixShape is square, or has a row for each node of the first mode and a column for each of the second.
func (r *pajekReader) matrixShape() (rows, columns int) {
	if r.firstMode > 0 {
		return r.firstMode, r.nodes - r.firstMode
	}
	return r.nodes, r.nodes
}

// matrixEntries reads entry (i, j) as an arc from i to j.
func (r *pajekReader) matrixEntries(line string) error {
	rows, columns := r.matrixShape()
	for word := range strings.FieldsSeq(line) {
		value, err := tables.NumberStyle{}.Parse(word)
		if err != nil {
			return tables.WrapValueError("in the matrix", err)
		} else if columns == 0 || r.entries/columns == rows {
			return fmt.Errorf("the matrix has more than %d×%d entries", rows, columns)
		}
		from, to := 1+r.entries/columns, 1+r.firstMode+r.entries%columns
		r.entries++
		if value == 0 {
			continue
		}
		if err := r.join(strconv.Itoa(from), strconv.Itoa(to), r.firstMode > 0, word); err != nil {
			return err
		}
	}
	return nil
}

func (r *pajekReader) endSection() error {
	if rows, columns := r.matrixShape(); r.section == "*matrix" && int64(r.entries) < int64(rows)*int64(columns) {
		return fmt.Errorf("the matrix ends after %d of its %d×%d entries", r.entries, rows, columns)
	}
	return nil
}

func (r *pajekReader) join(from, to string, twoWay bool, weight string) error {
	link, err := r.mentionNumberedEnds(from, to, r.nodes, r.line())
	if err != nil {
		return err
	}
	return r.addLink(link, twoWay, weight)
}
