package graphs

import (
	"encoding/xml"

	"github.com/hdc/hdc/formats/internal/input"
)

func (r *graphMLReader) line() int {
	line, _ := r.decoder.InputPos()
	return line
}

// content reads to the end of the open element. It hands each child to a function
// that must read to the child's end; without one, it returns the element's text.
func (r *graphMLReader) content(child func(xml.StartElement) error) (string, error) {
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

func (r *graphMLReader) children(child func(xml.StartElement) error) error {
	_, err := r.content(child)
	return err
}

func (r *graphMLReader) skip() error {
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
