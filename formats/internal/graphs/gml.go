package graphs

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// gmlReader reads Himsolt's Graph Modelling Language: pairs of a key and a value,
// which is a number, a string in quotes or a list of pairs in brackets.
type gmlReader struct {
	nodeBuilder
	*gmlTokens
	depth, graphs int
	directed      bool
}

// IsGML looks for "graph [" and a key, below pairs such as Creator "…".
func IsGML(s *input.Source) bool {
	t := newGMLTokens(bytes.NewReader(s.Head()))
	for range mostGMLPreamble {
		key, value := t.next(), t.next()
		if !isGMLKey(key) {
			break
		} else if strings.EqualFold(key, "graph") && value == "[" {
			first := t.next()
			return isGMLKey(first) && t.next() != "]" || first == "]" && t.next() == ""
		}
	}
	return false
}

// ReadGML names the nodes by their labels, as NetworkX does, if those tell them apart.
func ReadGML(ctx context.Context, s *input.Source, request Request) (*File, error) {
	text := &tokenReader{ctx: ctx, from: s.Rest()}
	r := &gmlReader{nodeBuilder: newNodeBuilder(s, request), gmlTokens: newGMLTokens(text)}
	r.onToken = text.beginToken
	err := r.pairs("", func(key, value string) error {
		if !strings.EqualFold(key, "graph") || value != "[" {
			return r.skip(value)
		}
		r.graphs++
		if r.graphs > 1 {
			return errSeveralGraphs
		}
		return r.pairs("]", r.graphPart)
	})
	if err = cmp.Or(r.scanner.Err(), err); err != nil {
		return nil, text.locate(s, r.line, err)
	}
	if r.directed {
		r.makeDirected()
	}
	r.Ordered = true
	return r.finish(s, input.ByLabel, input.ByName, input.ByID)
}

// pairs reads up to the closing token. Where a value is "[", use must read that list.
func (r *gmlReader) pairs(closing string, use func(key, value string) error) error {
	r.depth++
	if r.depth > maxNesting {
		return errTooDeep
	}
	for key := r.next(); key != closing; key = r.next() {
		if key == "" {
			return errors.New("a [ is never closed; the file may be truncated")
		} else if !isGMLKey(key) {
			return fmt.Errorf("GML needs a key here, but there is %.60q", key)
		}
		value := r.next()
		if value == "" || value == "]" {
			return fmt.Errorf("the key %.60q has no value", key)
		}
		if err := use(key, value); err != nil {
			return err
		}
	}
	r.depth--
	return nil
}

func (r *gmlReader) skip(value string) error {
	if value != "[" {
		return nil
	}
	return r.pairs("]", func(_, value string) error { return r.skip(value) })
}

func (r *gmlReader) graphPart(key, value string) (err error) {
	switch key = strings.ToLower(key); {
	case key == "node" && value == "[":
		return r.readNode()
	case key == "edge" && value == "[":
		return r.readEdge()
	case key == "directed":
		r.directed, err = parseDirection(key, gmlText(value), false)
		return err
	}
	return r.skip(value)
}

func (r *gmlReader) readNode() error {
	line, values := r.line, gmlValues{}
	err := r.pairs("]", func(key, value string) error {
		switch {
		case value != "[":
			values.add(key, value)
			return nil
		case key == "graph":
			return errors.New("a graph inside a node cannot be read; list all nodes in one graph")
		case key == "graphics":
			return r.point(drawn, values)
		case describesNode(key):
			return r.point("", values)
		}
		return r.skip(value)
	})
	if err != nil {
		return err
	}
	// Keys in lower case sort last, and so override an attribute such as Label.
	keys, id := slices.Sorted(maps.Keys(values)), ""
	for _, key := range keys {
		if strings.EqualFold(key, "id") {
			id = values[key][0]
		}
	}
	if id == "" {
		return errors.New("the node has no id")
	}
	node, err := r.declare(id, line)
	if err != nil {
		return err
	}
	for _, key := range keys {
		r.describe(node, key, strings.Join(values[key], ", "))
	}
	return nil
}

// gmlValues are a node's, by key. NetworkX writes a tuple by repeating its key.
type gmlValues map[string][]string

func (v gmlValues) add(key, value string) { v[key] = append(v[key], gmlText(value)) }

// point reads a list with x, y and z, which may stand in a further list, center.
func (r *gmlReader) point(prefix string, values gmlValues) error {
	return r.pairs("]", func(key, value string) error {
		if value != "[" {
			values.add(prefix+key, value)
		} else if key == "center" {
			return r.point(prefix, values)
		}
		return r.skip(value)
	})
}

func (r *gmlReader) readEdge() error {
	var source, target string
	var attributes linkAttributes
	line := r.line
	err := r.pairs("]", func(key, value string) error {
		// An attribute Source may stand beside the edge's own source.
		if key == "source" || source == "" && strings.EqualFold(key, "source") {
			source = gmlText(value)
		} else if key == "target" || target == "" && strings.EqualFold(key, "target") {
			target = gmlText(value)
		}
		attributes.set(key, gmlText(value))
		return r.skip(value)
	})
	if err != nil {
		return err
	}
	link, err := r.mentionEnds(source, target, line)
	if err != nil {
		return err
	}
	return r.addAttributed(link, true, attributes)
}

func isGMLKey(token string) bool {
	return token != "" && isWordByte(token[0]) && !tables.IsInteger(token[:1]) && token[0] != '.'
}

var characterEntity = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`&#?\w+;`)
})

// unescapeEntities leaves an ampersand alone unless it begins a whole entity, as in "R&D".
func unescapeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return characterEntity().ReplaceAllStringFunc(text, html.UnescapeString)
}

// gmlText is a value without its quotes.
func gmlText(value string) string {
	if value[0] != '"' {
		return value
	}
	return unescapeEntities(value[1 : len(value)-1])
}

// gmlTokens splits GML into brackets, strings with their quotes, and words.
type gmlTokens struct {
	scanner *bufio.Scanner
	line    int
	onToken func()
}

func newGMLTokens(text io.Reader) *gmlTokens {
	t := &gmlTokens{scanner: bufio.NewScanner(text), line: 1, onToken: func() {}}
	t.scanner.Buffer(nil, 4*input.MaxRowBytes) // a tokenReader sets the limit
	t.scanner.Split(splitGML)
	return t
}

// next returns the empty string at the end, or after an error.
func (t *gmlTokens) next() string {
	for t.onToken(); t.scanner.Scan(); t.onToken() {
		token := t.scanner.Bytes()
		t.line += bytes.Count(token, []byte("\n"))
		if token[0] > ' ' && token[0] != '#' {
			return string(input.AsUTF8(token))
		}
	}
	return ""
}

// splitGML also yields space and comments, whose lines have to be counted.
func splitGML(data []byte, atEOF bool) (size int, token []byte, err error) {
	switch {
	case len(data) == 0:
		return 0, nil, nil
	case data[0] == '[' || data[0] == ']':
		size = 1
	case data[0] == '#':
		size = bytes.IndexByte(data, '\n')
	case data[0] <= ' ':
		size = len(data) - len(bytes.TrimLeftFunc(data, func(r rune) bool { return r <= ' ' }))
	case data[0] != '"':
		size = bytes.IndexFunc(data, func(r rune) bool { return r <= ' ' || r == '[' || r == ']' || r == '"' })
	case bytes.IndexByte(data[1:], '"') >= 0:
		size = bytes.IndexByte(data[1:], '"') + len(`""`)
	case atEOF:
		return 0, nil, errors.New("the quote is never closed")
	}
	if size < 0 && atEOF {
		size = len(data)
	} else if size <= 0 {
		return 0, nil, nil
	}
	return size, data[:size], nil
}
