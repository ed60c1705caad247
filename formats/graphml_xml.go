package formats

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/transform"
)

// newXMLDecoder reads text that is UTF-8 already, whatever it declares.
func newXMLDecoder(text io.Reader) *xml.Decoder {
	d := xml.NewDecoder(text)
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return d
}

// xmlFormat tells XML by its root, and from a table with names such as <a>.
func xmlFormat(head []byte) format {
	declared := bytes.HasPrefix(head, []byte("<?xml")) || bytes.HasPrefix(head, []byte("<!"))
	for d := newXMLDecoder(bytes.NewReader(asUTF8(head))); ; {
		token, err := d.RawToken()
		if err != nil && declared {
			return graphMLFormat // whose reader finds the root, or the fault
		} else if err != nil {
			return tableFormat
		}
		root, found := token.(xml.StartElement)
		switch {
		case !found:
		case !declared && len(root.Attr) == 0 && root.Name.Local != "graphml" && !bytes.Contains(head, []byte("</")):
			return tableFormat
		default:
			return formatOfRoot(root.Name.Local)
		}
	}
}

func formatOfRoot(name string) format {
	switch strings.ToLower(name) {
	case "graphml":
		return graphMLFormat
	case "gexf":
		return gexfFormat
	case "svg":
		return svgFormat
	case "html":
		return htmlFormat
	}
	return otherXMLFormat
}

// xmlText is the rest of the source, decoded as it declares.
func (s *source) xmlText() (io.Reader, error) {
	var label string
	d := xml.NewDecoder(bytes.NewReader(bytes.TrimSpace(s.pending)))
	d.CharsetReader = func(declared string, r io.Reader) (io.Reader, error) {
		label = strings.ToLower(declared)
		return r, nil
	}
	_, _ = d.RawToken() // a fault is met again, with its line
	if label == "" || strings.HasPrefix(label, "utf") || strings.Contains(label, "ucs") || strings.HasSuffix(label, "ascii") || label == "unicode" {
		return transform.NewReader(s.rest(), repairUTF8{}), nil
	}
	for _, spelling := range []string{label, strings.ReplaceAll(label, "-", ""), strings.ReplaceAll(label, "_", "-")} {
		if encoding, err := htmlindex.Get(spelling); err == nil {
			return encoding.NewDecoder().Reader(s.rest()), nil
		}
	}
	return nil, s.errorf(1, "the encoding %.60q is not known; save the file as UTF-8", label)
}

// repairUTF8 is asUTF8 for a stream.
type repairUTF8 struct{ transform.NopResetter }

func (repairUTF8) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		} else if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		_, size := utf8.DecodeRune(src[read:])
		written += copy(dst[written:], asUTF8(src[read:read+size]))
		read += size
	}
	return written, read, nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value
		}
	}
	return ""
}
