package graphs

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/hdc/hdc/formats/internal/input"
)

// xmlReader walks the elements of GraphML and GEXF, a token at a time.
type xmlReader struct {
	input     *tokenReader
	decoder   *xml.Decoder
	depth     int
	namespace string // of the root
}

// read hands the root element to a function that must read to its end.
func (r *xmlReader) read(ctx context.Context, s *input.Source, root func(xml.StartElement) error) error {
	text, err := s.XMLText()
	if err != nil {
		return err
	}
	r.input = &tokenReader{ctx: ctx, from: text}
	r.decoder = input.NewXMLDecoder(r.input)
	r.decoder.Entity = map[string]string{}
	err = r.children(func(e xml.StartElement) error {
		r.namespace = e.Name.Space
		return root(e)
	})
	if err == io.EOF {
		return nil
	} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		err = fmt.Errorf("the XML is not valid: %.200s", syntax.Msg)
	}
	return r.input.locate(s, r.line(), err)
}

// ownName is the name of an element of the format itself, and empty for an extension's.
func (r *xmlReader) ownName(e xml.StartElement) string {
	if space := e.Name.Space; space != r.namespace && space != "" && !strings.HasPrefix(space, graphMLNamespace) {
		return ""
	}
	return e.Name.Local
}

var entityDeclaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+("[^"<]*"|'[^'<]*')`)
})

// defineEntities takes those of a DOCTYPE that stand for a short text. Any other,
// such as one that refers to a file, is an error where it is used.
func (r *xmlReader) defineEntities(doctype xml.Directive) {
	for _, match := range entityDeclaration().FindAllStringSubmatch(string(doctype), -1) {
		name, quoted := match[1], match[2]
		if _, defined := r.decoder.Entity[name]; defined || len(quoted) > maxEntityBytes {
			continue
		}
		inner := xml.NewDecoder(strings.NewReader("<a>" + quoted[1:len(quoted)-1] + "</a>"))
		inner.Entity = r.decoder.Entity
		var text string
		if inner.Decode(&text) == nil && len(text) <= maxEntityBytes {
			r.decoder.Entity[name] = text
			r.input.growth = max(r.input.growth, int64(len(text)/(len(name)+len("&;"))))
		}
	}
}

func (r *xmlReader) line() int {
	line, _ := r.decoder.InputPos()
	return line
}

// content reads to the end of the open element. It hands each child to a function
// that must read to the child's end; without one, it returns the element's text.
func (r *xmlReader) content(child func(xml.StartElement) error) (string, error) {
	r.depth++
	if r.depth > maxNesting {
		return "", errTooDeep
	}
	for text := []byte(nil); ; {
		r.input.beginToken()
		token, err := r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if child == nil {
				err = r.skip()
			} else {
				err = child(token)
			}
		case xml.Directive:
			r.defineEntities(token)
		case xml.CharData:
			if child == nil {
				text = append(text, token...)
			}
			if len(text) > input.MaxRowBytes {
				err = errTokenTooLong
			}
		case xml.EndElement:
			r.depth--
			return string(text), nil
		}
		if err != nil {
			return "", err
		}
	}
}

func (r *xmlReader) children(child func(xml.StartElement) error) error {
	_, err := r.content(child)
	return err
}

func (r *xmlReader) skip() error {
	return r.children(func(xml.StartElement) error { return r.skip() })
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value
		}
	}
	return ""
}

func direction(e xml.StartElement, name string, inherited bool) (directed bool, err error) {
	return parseDirection(name, attribute(e, name), inherited)
}
