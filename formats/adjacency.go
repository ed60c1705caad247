package formats

import (
	"context"
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// hasNamedAdjacency finds a header whose cells name the rows of numbers below it.
func (t *table) hasNamedAdjacency() bool {
	header, body := t.header(), t.sample[1:]
	if len(header) < 3 || len(body) == 0 || !numericColumn(body, 1) && !slices.Contains(body[0].cells, "") {
		return false
	}
	if allNumbers(header) { // the corner may be a number too
		return false
	}
	named := 0
	for _, row := range body {
		if slices.Contains(header[1:], row.cells[0]) {
			named++
		}
	}
	if len(header) == 3 { // as an edge list may be
		return named == 2 && len(body) == 2 && body[0].cells[0] != body[1].cells[0] && numericColumn(body, 2)
	}
	return 2*named > len(body)
}

// hasBareAdjacency tells a square of numbers from an edge list with further columns.
func (t *table) hasBareAdjacency() (bool, error) {
	const widestEdgeList = 4 // KONECT's: two nodes, a weight and a time
	width := filled(t.sample[0].cells)
	if slices.ContainsFunc(t.sample, func(row sampleRow) bool { return filled(row.cells) != width || !allNumbers(row.cells[:width]) }) {
		return width > widestEdgeList && allNumbers(t.sample[0].cells[:width]) && slices.Contains(t.sample[0].cells, "0"), nil
	}
	square := len(t.sample) == width
	binary, zeroDiagonal, symmetric, wholeEnds := true, true, true, true
	for i, row := range t.sample {
		for j, cell := range row.cells[:width] {
			v, _ := t.numbers.parse(cell)
			binary, wholeEnds = binary && (v == 0 || v == 1), wholeEnds && (j > 1 || v == float64(int64(v)))
			zeroDiagonal, symmetric = zeroDiagonal && (i != j || v == 0), symmetric && square && cell == t.sample[j].cells[i]
		}
	}
	switch {
	case width > widestEdgeList || width > 2 && binary:
		return true, nil
	case !square || width < 2 || width == 2 && !(zeroDiagonal && symmetric):
		return false, nil
	case !wholeEnds || width > 2 && zeroDiagonal && symmetric:
		return true, nil
	case zeroDiagonal || symmetric || width == widestEdgeList:
		return false, t.errorf(t.sample[0].line, "these %d×%d numbers may be an adjacency matrix or an edge list; "+
			"settle it with --layout adjacency or --layout edges", width, width)
	}
	return false, nil
}

// hasHeadedAdjacency finds a square of numbers under a row of names.
func (t *table) hasHeadedAdjacency() bool {
	header, body := t.header(), t.sample[1:]
	if len(header) < 3 || len(body) == 0 || t.complete && len(body) != len(header) || !t.complete && len(header) < len(body) {
		return false
	}
	return slices.ContainsFunc(body, func(row sampleRow) bool { return slices.Contains(row.cells, "0") || slices.Contains(row.cells, "0.0") }) &&
		!slices.ContainsFunc(body, func(row sampleRow) bool { return !allNumbers(row.cells[:filled(row.cells)]) }) &&
		(!allNumbers(header) || t.complete && !slices.ContainsFunc(header, func(cell string) bool { return !isInteger(cell) }) &&
			len(slices.Compact(slices.Sorted(slices.Values(header)))) == len(header) && len(header) > 4)
}

// adjacencyRow is the nonzero cells of one row.
type adjacencyRow struct {
	name    string
	line    int
	columns []int32
	values  []float64
}

// readAdjacency reads a table in which entry (l, j) means that l hears j. Rows
// are matched to columns by name, if they have names. An empty cell is no link.
func (t *table) readAdjacency(ctx context.Context, headed, rowNames bool, request graphRequest) (*graphFile, error) {
	header, first := t.sample[0].cells[:filled(t.sample[0].cells)], 0
	if rowNames {
		header, first = t.header(), 1
	}
	g := &graphFile{file: t.file, ordered: true, matrix: true}
	if g.Names = numberedNames(len(header), request.firstNumber(len(header))); headed {
		g.Names = new(model.Names)
		for _, cell := range header[first:] {
			if _, added := g.Names.Add(decodeName(cell)); !added || cell == "" {
				return nil, t.errorf(t.sample[0].line, "the column name %.60q is empty or listed twice", cell)
			}
		}
	}
	t.begin(len(header), headed)
	seen, count := make([]bool, g.Names.Len()), 0
	err := readRows(ctx, t,
		func(b *[]adjacencyRow, r *rows) error {
			row, err := t.parseAdjacencyRow(r, first)
			*b = append(*b, row)
			return err
		},
		func(b *[]adjacencyRow, _ *rows) error {
			for _, row := range *b {
				node, known := count, count < len(seen)
				if count++; rowNames {
					node, known = g.Names.Index(row.name)
				}
				switch {
				case !known && !rowNames:
					return t.errorf(row.line, "an adjacency matrix is square, but this one has more rows than its %d columns; for an edge list give --layout edges", len(seen))
				case !known:
					return t.errorf(row.line, "%.60q has a row but no column%s", row.name, naming.Hint(row.name, len(seen), g.Names.At))
				case seen[node]:
					return t.errorf(row.line, "%.60q is listed twice", row.name)
				}
				seen[node], g.Weights = true, append(g.Weights, row.values...)
				for _, from := range row.columns {
					g.Links = append(g.Links, model.Link{From: from, To: int32(node)})
				}
			}
			*b = (*b)[:0]
			return nil
		})
	if missing := slices.Index(seen, false); err == nil && missing >= 0 {
		err = t.errorf(0, "an adjacency matrix is square, but this one has %d rows for %d columns: %.60q has none", count, len(seen), g.Names.At(missing))
	}
	return g, err
}

func (t *table) parseAdjacencyRow(r *rows, first int) (adjacencyRow, error) {
	row := adjacencyRow{name: decodeName(r.cells[0]), line: r.line}
	for j, cell := range r.cells[first:] {
		if cell == "0" || cell == "" {
			continue
		}
		v, err := t.numbers.parse(cell)
		if err != nil {
			return row, wrapValueError("in column "+strconv.Itoa(first+j+1), err)
		}
		if v != 0 {
			row.columns, row.values = append(row.columns, int32(j)), append(row.values, v)
		}
	}
	return row, nil
}

func numberedNames(count, first int) *model.Names {
	names := new(model.Names)
	for i := range count {
		names.Add(strconv.Itoa(first + i))
	}
	return names
}
