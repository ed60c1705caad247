package formats

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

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
	} else if usual, _ := t.usual(filled); !headed {
		header = make([]string, max(usual, len(header)))
	}
	if len(header) <= first {
		return nil, t.errorf(t.sample[0].line, "the adjacency table has no columns")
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
	t.numbers = t.findNumberStyle(indexes(len(header))[first:], headed)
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
					g.Links = append(g.Links, model.Link{Source: from, Target: int32(node)})
				}
			}
			*b = (*b)[:0]
			return nil
		})
	if missing := slices.Index(seen, false); err == nil && missing >= 0 {
		err = t.errorf(0, "an adjacency matrix is square, but this one has %d rows for %d columns: %.60q has none; for an edge list give --layout edges", count, len(seen), g.Names.At(missing))
	}
	return g, err
}

func (t *table) parseAdjacencyRow(r *rows, first int) (adjacencyRow, error) {
	row := adjacencyRow{name: decodeName(r.cells[0]), line: r.line}
	for j, cell := range r.cells[first:] {
		if cell == "0" || cell == "" {
			continue
		}
		v, err := parseEntry(t.numbers, cell)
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

// parseEntry also takes the logical values of R, pandas and Excel.
func parseEntry(numbers numberStyle, cell string) (float64, error) {
	switch {
	case cell == "", strings.EqualFold(cell, "false"):
		return 0, nil
	case strings.EqualFold(cell, "true"):
		return 1, nil
	}
	return numbers.parse(cell)
}
