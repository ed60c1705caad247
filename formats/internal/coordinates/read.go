package coordinates

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
)

var errTooLarge = errors.New("is too large")

// Read reads one to three coordinates for each node.
func Read(ctx context.Context, t *tables.Table) (*nodetables.Table, error) {
	f, err := newFinder(t)
	if err != nil {
		return nil, err
	}
	a, err := f.find()
	if err != nil {
		return nil, t.Errorf(f.FirstLine, "%w", err)
	}
	table, err := nodetables.ReadRows(ctx, t, f.Rows, a.columns, f.parsers(a))
	if err != nil {
		return nil, err
	}
	table.Names, table.Values = nodetables.DropTotals(t.Options, t.File, table.Names, table.Values)
	if a.optionalHeight && slices.ContainsFunc(mat.Col(nil, 2, table.Values), math.IsNaN) {
		f.warnf("column %d has gaps, so the nodes were given no heights", a.columns[2]+1)
		a.columns, table.Values = a.columns[:2], mat.DenseCopyOf(table.Values.Slice(0, table.Names.Len(), 0, 2))
	}
	table.Geographic = a.geographic
	if a.geographic || f.hasPlainXY() && len(f.CoordinateColumns) == 0 {
		table.Columns = slices.Clone(nodetables.AxisNames)
	}
	table.Columns = table.Columns[:len(a.columns)]
	if f.unlabelled {
		warnOfDegrees(t.Source, table.Values)
	} else if !a.geographic && f.Axes == "" && len(a.columns) > 1 && f.labels[a.columns[0]].unit == 0 {
		f.doubtFlat(table.Values)
	}
	report(t.Source, f.Cells(), f.Name, a)
	return table, nil
}

func report(s *input.Source, header []string, name int, a axes) {
	uses := []input.Use{{Role: "node", At: name}}
	for k, r := range a.roles() {
		uses = append(uses, input.Use{Role: string(r), At: a.columns[k]})
	}
	s.ReportColumns(header, uses...)
}

// parsers read angles into degrees, and lengths into metres on the globe, or else
// into the unit of x. They are nil where a plain number will do.
func (f *finder) parsers(a axes) []nodetables.Parser {
	parsers := make([]nodetables.Parser, len(a.columns))
	lengthUnit := f.labels[a.columns[0]].unit
	if a.geographic {
		lengthUnit = 1
	}
	for k, r := range a.roles() {
		l := f.labels[a.columns[k]]
		if hemispheres[r] != "" {
			parsers[k] = angleParser(r, l.unit)
			continue
		}
		scale := 1.0
		if l.unit != 0 {
			scale = l.unit / cmp.Or(lengthUnit, l.unit)
		}
		if r == height && l.role == depth {
			scale = -scale
		}
		if optional := k == 2 && a.optionalHeight; optional || scale != 1 {
			parsers[k] = lengthParser(scale, optional)
		}
	}
	return parsers
}

// gaps are what programs write for a missing value, in lower case.
var gaps = []string{"", "na", "n/a", "#n/a", "nan", "null", "none", "-"}

// lengthParser gives NaN for a gap in an optional column.
func lengthParser(scale float64, optional bool) nodetables.Parser {
	return func(style tables.NumberStyle, cell string) (float64, error) {
		v, err := style.Parse(cell)
		if err != nil && optional && slices.Contains(gaps, strings.ToLower(cell)) {
			return math.NaN(), nil
		}
		if math.IsInf(v*scale, 0) {
			return 0, errTooLarge
		}
		return v * scale, err
	}
}
