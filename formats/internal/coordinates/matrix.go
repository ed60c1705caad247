package coordinates

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/globe"
)

// FromMatrix takes the rows of a matrix for the positions of nodes.
func FromMatrix(s *input.Source, m *mat.Dense) (*nodetables.Table, error) {
	table, name, err := nodetables.NameRows(s, m)
	if err != nil {
		return nil, err
	}
	_, width := m.Dims()
	a, err := arrange(table, name, s.Options)
	if err != nil {
		return nil, s.Errorf(0, "%w", err)
	}
	if s.Axes == "" {
		warnOfDegrees(s, table.Values)
	}
	report(s, make([]string, width), name, a)
	return table, nil
}

// FromGraph serves for the positions that a graph's file stores, which table holds.
// Where it knows them to be geographic, the options need not say so.
func FromGraph(s *input.Source, table *nodetables.Table) (*nodetables.Table, error) {
	opts := s.Options
	if table.Geographic && opts.Axes != input.Flat {
		opts.Axes = input.LonLat
	}
	if _, err := arrange(table, -1, opts); err != nil {
		return nil, s.Errorf(0, "%w", err)
	}
	table.Columns = slices.Clone(nodetables.AxisNames[:len(table.Columns)])
	return table, nil
}

// arrange keeps the table's coordinates, in their order. Column name holds none.
func arrange(table *nodetables.Table, name int, opts input.Options) (a axes, err error) {
	_, width := table.Values.Dims()
	columns := slices.DeleteFunc(tables.Indexes(width), func(at int) bool { return at == name })
	if len(opts.CoordinateColumns) > 0 {
		columns, err = findColumns(nil, width, opts.CoordinateColumns)
		if err != nil {
			return a, err
		}
	}
	a, err = inOrder(columns, opts.Axes)
	if err != nil {
		return a, err
	}
	table.Keep(a.columns)
	table.Geographic = a.geographic
	if a.geographic {
		err = checkAngles(table)
	}
	return a, err
}

func checkAngles(table *nodetables.Table) error {
	for node := range table.Names.Len() {
		if err := globe.Check(table.Values.At(node, 0), table.Values.At(node, 1)); err != nil {
			return hint.Errorf("node %.60q %w; if the columns are swapped or not degrees, see %v", table.Names.At(node), err, hint.Axes)
		}
	}
	return nil
}

// Positions that span at most regionDegrees, and lie at least farFromOrigin times
// their span away from 0, are more likely degrees than a plan's coordinates.
const (
	regionDegrees = 10
	farFromOrigin = 10
)

// warnOfDegrees speaks up where unlabelled numbers look like latitudes and longitudes.
func warnOfDegrees(s *input.Source, values *mat.Dense) {
	if _, width := values.Dims(); width < 2 {
		return
	}
	var span float64
	var reach [2]float64
	for k := range reach {
		column := mat.Col(nil, k, values)
		span = max(span, floats.Max(column)-floats.Min(column))
		reach[k] = floats.Norm(column, math.Inf(1))
	}
	near, far := min(reach[0], reach[1]), max(reach[0], reach[1])
	if span > 0 && span <= regionDegrees && far >= farFromOrigin*span && globe.Check(far, near) == nil {
		s.Warnf("%s: the coordinates look like degrees, but were taken as flat; settle it with %v, %v or %v",
			s.File, hint.LatLon, hint.LonLat, hint.Flat)
	}
}
