package coordinates

import (
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// mostAxes is the most coordinates that a node has.
const mostAxes = 3

// nameThem ends a message about columns that the header leaves in doubt.
var nameThem = hint.Sprintf("name the columns with %v", hint.CoordinateColumns)

// axes are the columns that hold the coordinates.
type axes struct {
	columns    []int // x, y and z, or longitude, latitude and height, as far as there are any
	geographic bool
	// optionalHeight means that nobody has asked for the third column, so it may have gaps.
	optionalHeight bool
}

func (a axes) roles() []role {
	if a.geographic {
		return []role{longitude, latitude, height}[:len(a.columns)]
	}
	return []role{xAxis, yAxis, zAxis}[:len(a.columns)]
}

// inOrder takes columns for the coordinates in the order that Options.Axes gives.
func inOrder(columns []int, order string) (axes, error) {
	a := axes{columns: slices.Clone(columns), geographic: isGeographic(order)}
	switch {
	case len(columns) == 0 || len(columns) > mostAxes:
		return a, hint.Errorf("coordinates are one to three numbers, but the rows have %d; %s", len(columns), nameThem)
	case a.geographic && len(columns) == 1:
		return a, hint.Errorf("a latitude and a longitude are two numbers, but the rows have one; if they have no names, %v", hint.Set(hint.NoColumn))
	case order == input.LatLon:
		a.columns[0], a.columns[1] = columns[1], columns[0]
	}
	return a, nil
}

func isGeographic(order string) bool { return order == input.LatLon || order == input.LonLat }

// namedOutright follows Options.CoordinateColumns.
func (f *finder) namedOutright() (axes, error) {
	columns, err := findColumns(f.Header, f.Width, f.CoordinateColumns)
	if err != nil {
		return axes{}, err
	}
	order := f.Axes
	if shown := f.shownOrder(columns); shown != "" && order != input.Flat {
		order = shown
	}
	return inOrder(columns, order)
}

func findColumns(header []string, width int, wanted []string) (columns []int, err error) {
	for _, name := range wanted {
		at, err := tables.LocateColumn(header, width, name)
		if err != nil {
			return nil, hint.Errorf("%v: %w", hint.CoordinateColumns, err)
		}
		if slices.Contains(columns, at) {
			return nil, hint.Errorf("%v names column %d twice", hint.CoordinateColumns, at+1)
		}
		columns = append(columns, at)
	}
	return columns, nil
}

// shownOrder tells whether the first two columns are a latitude and a longitude, by
// their labels or their hemispheres. It is empty if neither shows it.
func (f *finder) shownOrder(columns []int) string {
	holds := func(k int, r role) bool { return f.labels[columns[k]].role == r || f.hasHemispheres(columns[k], r) }
	switch {
	case len(columns) < 2:
		return ""
	case holds(0, latitude) && holds(1, longitude):
		return input.LatLon
	case holds(0, longitude) && holds(1, latitude):
		return input.LonLat
	}
	return ""
}

func (f *finder) hasHemispheres(at int, r role) bool {
	return tables.Most(tables.Column(f.Body, at), func(cell string) bool { return hasHemisphere(cell, r) })
}
