package graphs

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// nodeLinkReader reads the JSON of NetworkX's node_link_data and of D3, a token at a time.
type nodeLinkReader struct {
	nodeBuilder
	input   *tokenReader
	decoder *json.Decoder
	depth   int

	directed           bool
	multigraph         string // "true" or "false", if the file says
	hasNodes, hasLinks bool
	early              []jsonLink        // those that stand before the nodes
	numberIDs          bool              // whether any id is or looks like a number
	idByName           map[string]string // for nodes without an id, whose id is their place
	linksRead          int
}

// jsonValue is a value as Python prints it, with a list as a tuple.
type jsonValue struct {
	text     string
	isString bool
}

type jsonLink struct {
	source, target jsonValue
	attributes     linkAttributes
}

var nodeLinkKey = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(nodes|links|edges|directed)"\s*:`)
})

// IsNodeLink looks for an object with one of the format's keys.
func IsNodeLink(s *input.Source) bool {
	rest, isObject := bytes.CutPrefix(s.Head(), []byte("{"))
	return isObject && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(`"`)) && nodeLinkKey().Match(rest)
}

// ReadNodeLink names the nodes by their ids. The links are under "links" or "edges".
func ReadNodeLink(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &nodeLinkReader{nodeBuilder: newNodeBuilder(s, request), input: &tokenReader{ctx: ctx, from: s.JSONText()}, idByName: map[string]string{}}
	r.decoder = json.NewDecoder(r.input)
	r.decoder.UseNumber()
	if err := r.document(); err != nil {
		if _, bad := errors.AsType[*json.SyntaxError](err); bad {
			err = fmt.Errorf("the JSON is not valid: %w", err)
		}
		return nil, r.input.locate(s, 0, err)
	}
	if r.directed {
		r.makeDirected()
	}
	if r.multigraph == "false" && s.Reversed != input.Parallel && !s.OfMeasures && r.Wanted == WeightsKept {
		r.list.keepLast(r.directed || s.Directed) // as NetworkX does
	}
	r.mayMirror = r.multigraph != "true"
	r.Ordered = true
	if len(r.idByName) > 0 {
		return r.finish(s, input.ByName, input.ByLabel, input.ByID)
	}
	return r.finish(s, input.ByID, input.ByName, input.ByLabel)
}

func (r *nodeLinkReader) document() error {
	if err := r.within('{', r.graphMember); err != nil {
		return err
	}
	if _, err := r.decoder.Token(); err != io.EOF {
		return errors.New("there is more after the JSON object; keep one graph in a file")
	} else if !r.hasLinks {
		return errors.New(`this is JSON without "links" or "edges"; save the graph with NetworkX's node_link_data`)
	}
	for _, link := range r.early {
		if err := r.join(link); err != nil {
			return err
		}
	}
	return nil
}

func (r *nodeLinkReader) graphMember(key string) error {
	switch key {
	case "nodes":
		r.hasNodes = true
		return r.within('[', func(string) error { return r.readNode() })
	case "links", "edges":
		if r.hasLinks {
			return errors.New(`there are two lists of links; keep either "links" or "edges"`)
		}
		r.hasLinks = true
		return r.within('[', func(string) error { return r.readLink() })
	}
	value, err := r.value()
	if key == "multigraph" {
		r.multigraph = value.text
	}
	if err == nil && key == "directed" {
		r.directed, err = parseDirection(key, value.text, false)
	}
	return err
}

func (r *nodeLinkReader) readNode() error {
	var attributes [][2]string
	var id, name jsonValue
	err := r.within('{', func(key string) error {
		value, err := r.value()
		if key == "id" {
			id = value
		} else if key == "name" {
			name = value
		}
		attributes = append(attributes, [2]string{key, value.text})
		return err
	})
	if err != nil {
		return err
	}
	if id.text == "" && !name.isString {
		id = name
	}
	if id.text == "" {
		id.text = strconv.Itoa(len(r.order))
		r.idByName[name.text] = id.text
	}
	r.numberIDs = r.numberIDs || tables.IsInteger(id.text)
	node, err := r.declare(id.text, 0)
	if err != nil {
		return err
	}
	for _, a := range attributes {
		r.describe(node, a[0], a[1])
	}
	return nil
}

func (r *nodeLinkReader) readLink() error {
	var link jsonLink
	err := r.within('{', func(key string) error {
		value, err := r.value()
		if key == "source" {
			link.source = value
		} else if key == "target" {
			link.target = value
		}
		link.attributes.set(key, value.text)
		return err
	})
	if err == nil && r.hasNodes {
		return r.join(link)
	}
	r.early = append(r.early, link)
	return err
}

func (r *nodeLinkReader) join(l jsonLink) error {
	r.linksRead++
	source, sourceErr := r.idOf(l.source)
	target, targetErr := r.idOf(l.target)
	link, err := r.mentionEnds(source, target, 0)
	if err = cmp.Or(sourceErr, targetErr, err); err != nil {
		return fmt.Errorf("link %d: %w", r.linksRead, err)
	}
	return r.addAttributed(link, true, l.attributes)
}

// idOf finds a link's end. D3 and NetworkX 1 give it as a place in the list of
// nodes, which is plain where no id is a number.
func (r *nodeLinkReader) idOf(end jsonValue) (string, error) {
	place, err := strconv.Atoi(end.text)
	switch {
	case end.text == "":
	case !r.hasNodes:
		_, err := r.ensure(end.text, 0)
		return end.text, err
	case end.isString && len(r.idByName) > 0:
		id, found := r.idByName[end.text]
		if !found {
			return "", fmt.Errorf("no node has the id or name %.60q", end.text)
		}
		return id, nil
	case !end.isString && !r.numberIDs && err == nil && 0 <= place && place < len(r.order):
		return r.Names.At(int(r.order[place])), nil
	}
	return end.text, nil
}

func (r *nodeLinkReader) token() (json.Token, error) {
	r.input.beginToken()
	token, err := r.decoder.Token()
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return nil, errors.New("the JSON ends early; the file may be truncated")
	}
	return token, err
}

// within reads an object or a list, whose values use must read.
func (r *nodeLinkReader) within(opening json.Delim, use func(key string) error) error {
	token, err := r.token()
	if err != nil {
		return err
	} else if token != opening {
		return fmt.Errorf("node-link JSON needs %v where this has %.60s; save the graph with NetworkX's node_link_data", opening, fmt.Sprint(token))
	}
	return r.members(opening, use)
}

// members is within, after the opening token.
func (r *nodeLinkReader) members(opening json.Delim, use func(key string) error) error {
	r.depth++
	if r.depth > maxNesting {
		return errTooDeep
	}
	for r.decoder.More() {
		var key string
		if opening == '{' {
			token, err := r.token()
			if err != nil {
				return err
			}
			key, _ = token.(string)
		}
		if err := use(key); err != nil {
			return err
		}
	}
	r.depth--
	_, err := r.token()
	return err
}

// value reads an object as the tuple of its x, y and z, which is all that matters of one.
func (r *nodeLinkReader) value() (jsonValue, error) {
	token, err := r.token()
	opening, isNested := token.(json.Delim)
	if err != nil || token == nil {
		return jsonValue{}, err
	} else if !isNested {
		_, isString := token.(string)
		return jsonValue{fmt.Sprint(token), isString}, nil
	}
	var parts []string
	var point [3]string
	err = r.members(opening, func(key string) error {
		part, err := r.value()
		if part.isString {
			part.text = "'" + part.text + "'"
		}
		if opening == '[' {
			parts = append(parts, part.text)
		} else if axis := slices.Index([]string{"x", "y", "z"}, key); axis >= 0 {
			point[axis] = part.text
			parts = point[:]
		}
		return err
	})
	return jsonValue{text: "(" + strings.Join(parts, ", ") + ")"}, err
}
