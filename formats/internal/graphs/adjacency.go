package graphs

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/memory"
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
func readAdjacency(ctx context.Context, t *tables.Table, headed, rowNames bool, request Request) (*File, error) {
	header, first := t.Sample[0].Cells[:tables.Filled(t.Sample[0].Cells)], 0
	if rowNames {
		header, first = t.HeaderRow(), 1
	} else if usual, _ := t.ModeOf(tables.Filled); !headed {
		header = make([]string, max(usual, len(header)))
	}
	if len(header) <= first {
		return nil, t.Errorf(t.Sample[0].Line, "the adjacency table has no columns")
	}
	width := len(header)
	if headed && t.HasTotalColumn(header[width-1], tables.Indexes(width)[first:]) {
		header = header[:width-1]
	}
	g := &File{FileName: t.File, Ordered: true, fromMatrix: true}
	g.fromPandas = rowNames && len(t.Sample) > 1 && isFromPandas(header, t.Sample[1].Cells)
	if !headed {
		g.Names = NumberedNames(len(header), request.FirstNumber(len(header)))
	} else {
		g.Names = new(model.Names)
		for _, cell := range header[first:] {
			if _, added := g.Names.Add(tables.DecodeName(cell)); !added || cell == "" {
				return nil, t.Errorf(t.Sample[0].Line, "the column name %.60q is empty or listed twice", cell)
			}
		}
	}
	t.Numbers = t.FindNumberStyle(tables.Indexes(len(header))[first:], headed)
	t.Begin(width, headed)
	t.IsTotal = func(cells []string) bool {
		_, isNode := g.Names.Index(cells[0])
		return !isNode
	}
	seen, count := make([]bool, g.Names.Len()), 0
	err := tables.ReadRows(ctx, t,
		func(b *[]adjacencyRow, r *tables.Rows) error {
			r.Cells = r.Cells[:len(header)]
			row, err := parseAdjacencyRow(t, r, first)
			*b = append(*b, row)
			return err
		},
		func(b *[]adjacencyRow, _ *tables.Rows) error {
			for _, row := range *b {
				node, known := count, count < len(seen)
				count++
				if rowNames {
					node, known = g.Names.Index(row.name)
				}
				switch {
				case !known && !rowNames:
					return t.Errorf(row.line, "an adjacency matrix is square, but this one has more rows than its %d columns; for an edge list %v, and for an adjacency list %v",
						len(seen), hint.Set(hint.EdgeList), hint.AdjacencyList)
				case !known:
					return t.Errorf(row.line, "%.60q has a row but no column%s", row.name, naming.Hint(row.name, len(seen), g.Names.At))
				case seen[node]:
					return t.Errorf(row.line, "%.60q is listed twice", row.name)
				}
				seen[node] = true
				if err := g.addRow(node, row); err != nil {
					return t.Errorf(row.line, "%w", err)
				}
			}
			*b = (*b)[:0]
			return nil
		})
	if missing := slices.Index(seen, false); err == nil && missing >= 0 {
		err = t.Errorf(0, "an adjacency matrix is square, but this one has %d rows for %d columns: %.60q has none; for an edge list %v",
			count, len(seen), g.Names.At(missing), hint.Set(hint.EdgeList))
	}
	return g, err
}

// addRow adds the links into a node, unless memory is short.
func (g *File) addRow(node int, row adjacencyRow) error {
	links, linksErr := memory.Grow(linksSubject, g.Links, len(row.columns), 0)
	weights, weightsErr := memory.Grow(linksSubject, g.Weights, len(row.values), 0)
	if err := cmp.Or(linksErr, weightsErr); err != nil {
		return err
	}
	for _, from := range row.columns {
		links = append(links, model.Link{Source: from, Target: int32(node)})
	}
	g.Links, g.Weights = links, append(weights, row.values...)
	return nil
}

func parseAdjacencyRow(t *tables.Table, r *tables.Rows, first int) (adjacencyRow, error) {
	row := adjacencyRow{name: tables.DecodeName(r.Cells[0]), line: r.Line}
	for j, cell := range r.Cells[first:] {
		if cell == "0" || cell == "" {
			continue
		}
		v, err := dialect.ParseEntry(t.Numbers, cell)
		if err != nil {
			return row, tables.WrapValueError("in column "+strconv.Itoa(first+j+1), err)
		}
		if v != 0 {
			row.columns, row.values = append(row.columns, int32(j)), append(row.values, v)
		}
	}
	return row, nil
}

// NumberedNames are count whole numbers, from first on.
func NumberedNames(count, first int) *model.Names {
	names := new(model.Names)
	for i := range count {
		names.Add(strconv.Itoa(first + i))
	}
	return names
}
