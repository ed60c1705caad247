package input

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"golang.org/x/text/transform"

	"github.com/hdc/hdc/internal/hint"
)

// NewXMLDecoder reads text that is UTF-8 already, whatever it declares.
func NewXMLDecoder(text io.Reader) *xml.Decoder {
	d := xml.NewDecoder(text)
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return d
}

// XMLText is the rest of the source, decoded as it declares.
func (s *Source) XMLText() (io.Reader, error) {
	var label string
	d := xml.NewDecoder(bytes.NewReader(bytes.TrimSpace(s.Pending)))
	d.CharsetReader = func(declared string, r io.Reader) (io.Reader, error) {
		label = strings.ToLower(declared)
		return r, nil
	}
	_, _ = d.RawToken() // a fault is met again, with its line
	if s.isDecoded || label == "" || strings.HasPrefix(label, "utf") || strings.Contains(label, "ucs") || strings.HasSuffix(label, "ascii") || label == "unicode" {
		return transform.NewReader(s.Rest(), repairUTF8{}), nil
	}
	if declared := findEncoding(label); declared != nil {
		s.doubt = hint.Message{} // nothing is guessed after all
		return declared.NewDecoder().Reader(s.Rest()), nil
	}
	return nil, s.Errorf(1, "the encoding %.60q is not known; save the file as UTF-8", label)
}

// XMLRoot tells XML from a table with names such as <a>, and returns its root
// element in lower case. That is empty if a declaration is followed by a fault,
// or by no element in the beginning at hand.
func XMLRoot(s *Source) (root string, isXML bool) {
	head := s.Head()
	if !bytes.HasPrefix(head, []byte("<")) {
		return "", false
	}
	declared := bytes.HasPrefix(head, []byte("<?xml")) || bytes.HasPrefix(head, []byte("<!"))
	d := NewXMLDecoder(bytes.NewReader(AsUTF8(head)))
	for {
		token, err := d.RawToken()
		if err != nil {
			return "", declared
		}
		element, found := token.(xml.StartElement)
		switch {
		case !found:
		case !declared && len(element.Attr) == 0 && element.Name.Local != "graphml" && !bytes.Contains(head, []byte("</")):
			return "", false
		default:
			return strings.ToLower(element.Name.Local), true
		}
	}
}
