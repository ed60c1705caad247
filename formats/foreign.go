package formats

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"io"
	"slices"
	"strings"
)

// The formats that are known only to be refused.
const (
	gmlFormat      format = "GML"
	metisFormat    format = "a METIS graph"
	dimacsFormat   format = "DIMACS"
	matpowerFormat format = "a MATPOWER case or other MATLAB code"
	pajekFormat    format = "Pajek"
	boeingFormat   format = "Harwell-Boeing"
	jsonFormat     format = "JSON"
	gexfFormat     format = "GEXF"
	svgFormat      format = "an SVG picture"
	htmlFormat     format = "an HTML page"
	otherXMLFormat format = "XML other than GraphML"
)

// hint says how to get from a format to one that can be read.
func (f format) hint() string {
	switch f {
	case gmlFormat, pajekFormat, gexfFormat:
		return "save it as GraphML, with Gephi or NetworkX's write_graphml"
	case metisFormat:
		return "write a source,target row for each neighbour on each line, or give --layout edges if it is an edge list after all"
	case dimacsFormat:
		return "keep only the lines that begin with e or a, without that letter, and give --directed for arcs"
	case matpowerFormat:
		return "save the links with writematrix(mpc.branch(:, 1:2), 'links.csv')"
	case boeingFormat:
		return "save it as Matrix Market, with SciPy's hb_read and mmwrite"
	case htmlFormat:
		return "if it was downloaded, fetch the raw file instead"
	case jsonFormat, svgFormat, otherXMLFormat:
		return "save the data as CSV"
	case graphMLFormat, dotFormat:
		return "it can serve only as the graph"
	}
	return ""
}

// foreignFormat knows formats by their first lines, or returns tableFormat.
func foreignFormat(head []byte) format {
	lines := firstLines(head, 8)
	switch {
	case len(lines) == 0:
		return tableFormat
	case isJSON(head):
		return jsonFormat
	case isGML(lines):
		return gmlFormat
	case isDIMACS(head):
		return dimacsFormat
	case lines[0][0] == "function" && strings.Contains(strings.Join(lines[0], ""), "="),
		strings.HasPrefix(lines[0][0], "mpc.") && strings.Contains(strings.Join(lines[0], ""), "="):
		return matpowerFormat
	case lines[0][0] == "*vertices", lines[0][0] == "*network":
		return pajekFormat
	case isHarwellBoeing(lines):
		return boeingFormat
	}
	return tableFormat
}

// firstLines returns the words, in lower case, of lines that are not blank or comments.
func firstLines(head []byte, count int) (lines [][]string) {
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' || line[0] == '%' {
			continue
		}
		if lines = append(lines, strings.Fields(strings.ToLower(string(line[:min(len(line), 256)])))); len(lines) == count {
			break
		}
	}
	return lines
}

func allIntegers(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !isInteger(word) })
}

// isJSON leaves alone a table with names such as [1] or {a}.
func isJSON(head []byte) bool {
	if rest, found := bytes.CutPrefix(head, []byte("{")); found {
		d := json.NewDecoder(bytes.NewReader(rest))
		return d.Decode(new(string)) == nil && bytes.HasPrefix(bytes.TrimSpace(rest[d.InputOffset():]), []byte(":"))
	} else if !bytes.HasPrefix(head, []byte("[")) {
		return false
	}
	d := json.NewDecoder(bytes.NewReader(head))
	err := d.Decode(new(json.RawMessage))
	return err == io.ErrUnexpectedEOF || err == nil && int(d.InputOffset()) == len(head)
}

// isGML looks for "graph [", which only a few keys such as Creator precede.
func isGML(lines [][]string) bool {
	text := " " + strings.Join(slices.Concat(lines...), " ") + " "
	return strings.Contains(text, " graph [ ") || strings.Contains(text, " graph[ ") || strings.Contains(text, " graph [node ")
}

// isDIMACS looks for "p kind nodes links" below comments that begin with c.
func isDIMACS(head []byte) bool {
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) == 0 || bytes.IndexByte([]byte("c#%"), line[0]) >= 0 {
			continue
		}
		words := strings.Fields(strings.ToLower(string(line[:min(len(line), 256)])))
		return len(words) >= 4 && words[0] == "p" && isInteger(words[len(words)-1]) &&
			slices.Contains([]string{"edge", "edges", "col", "sp", "max", "min", "asn", "mat", "tw", "ds", "cnf", "aux"}, words[1])
	}
	return false
}

// isHarwellBoeing looks below the title for counts of lines, a type such as RSA
// with the sizes, and Fortran formats.
func isHarwellBoeing(lines [][]string) bool {
	for at := 0; at < 2 && at+2 < len(lines); at++ {
		counts, sizes := lines[at], lines[at+1]
		if len(counts) >= 4 && allIntegers(counts) && len(sizes) >= 4 && len(sizes[0]) == 3 && allIntegers(sizes[1:]) && lines[at+2][0][0] == '(' {
			return true
		}
	}
	return false
}

// isMATVersion4 checks the header that stands in for a banner: type, rows,
// columns, whether complex, and the length of a name that ends in a zero.
func isMATVersion4(head []byte) bool {
	const headerBytes = 20
	if len(head) <= headerBytes {
		return false
	}
	for machine, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		kind, imaginary, name := order.Uint32(head)-1000*uint32(machine), order.Uint32(head[12:]), order.Uint32(head[16:])
		if kind <= 52 && kind%10 <= 2 && imaginary <= 1 && name >= 2 && bytes.IndexByte(head[headerBytes:], 0) == int(name)-1 {
			return true
		}
	}
	return false
}
