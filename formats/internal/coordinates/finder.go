package coordinates

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
)

// A finder tells which columns of a table hold the names and the coordinates.
type finder struct {
	*input.Source
	dialect.Rows
	Header      []string // the layout's, not the option
	labels      labels   // empty ones without a header
	partlyNamed bool     // the header names x, but not y
	unlabelled  bool     // nothing says what the coordinates are
}

func newFinder(t *tables.Table) (*finder, error) {
	isHeader := func(cells []string) bool {
		ls := parseLabels(cells)
		return !slices.ContainsFunc(cells, tables.IsFraction) &&
			(ls.hasPlane() || ls.globeStems() != nil || tables.HasLabels(cells, t.CoordinateColumns...))
	}
	isAngle := func(cell string) bool { _, ok := parseAngle(cell); return ok && !isName(cell) }
	layout, reading, err := dialect.OfRows(t, isHeader, isAngle)
	reading.Apply(t)
	f := &finder{Source: t.Source, Rows: layout, Header: layout.Header, labels: make(labels, layout.Width)}
	copy(f.labels, parseLabels(layout.Header))
	// Surveyors write h for the height. Among other readings it may be humidity.
	if at := tables.FindColumn(f.Header, "h"); at >= 0 && len(f.Values) == mostAxes {
		f.labels[at].role, f.labels[at].stem = height, ""
	}
	return f, err
}

// isName tells 7, N1 and 2E, which could be angles, from cells that are meant as such.
func isName(cell string) bool {
	return tables.Keyword(cell) == strings.ToLower(cell) || tables.LooksNumeric(cell)
}

func (f *finder) warnf(format string, args ...any) {
	f.Warnf("%s:%d: %s", f.File, f.FirstLine, fmt.Sprintf(format, args...))
}

// find returns the axes, and settles the column of names.
func (f *finder) find() (a axes, err error) {
	if len(f.CoordinateColumns) > 0 {
		a, err = f.namedOutright()
	} else if a, err = f.namedByHeader(); err == nil && a.columns == nil {
		a = f.shownByHemispheres()
	}
	switch {
	case err != nil:
		return a, err
	case a.columns == nil:
		return f.allNumbers()
	case f.NodeColumn == "":
		f.Name = f.nameBeside(a.columns)
	case slices.Contains(a.columns, f.Name):
		return a, hint.Errorf("%v names column %d, which is a coordinate", hint.NodeColumn, f.Name+1)
	}
	if f.partlyNamed && len(f.numericColumns()) > len(a.columns) {
		f.warnf("the only coordinates that the header names are %s; if there are others, %s", f.list(a.columns), nameThem)
	}
	return a, nil
}

func (f *finder) shownByHemispheres() axes {
	var columns []int
	for _, r := range []role{longitude, latitude} {
		at := slices.IndexFunc(tables.Indexes(f.Width), func(at int) bool { return f.hasHemispheres(at, r) })
		if at < 0 {
			return axes{}
		}
		columns = append(columns, at)
	}
	a := axes{columns: columns, geographic: f.Axes != input.Flat}
	if next := slices.Max(columns) + 1; f.Header == nil && next == f.Width-1 && slices.Min(columns) > 0 {
		return f.withThird(a, []int{next})
	}
	return f.withThird(a, f.labels.find("", zAxis, height, depth))
}

// nameBeside keeps the layout's column of names if it can be one, and else looks for
// another. It returns −1 if there is none.
func (f *finder) nameBeside(coordinates []int) int {
	cells := func(at int) []string { return tables.Column(f.Body, at) }
	isFree := func(at int) bool { return at >= 0 && !slices.Contains(coordinates, at) }
	isDistinct := func(at int) bool { return isFree(at) && tables.Distinct(cells(at)) && !slices.Contains(cells(at), "") }
	isLabelled := func(at int) bool { return f.Header != nil && tables.SuggestsNames(f.Header[at]) }
	first := max(f.Name, 0)
	if isFree(first) && (isDistinct(first) || f.Header != nil && tables.IsNameLabel(f.Header[first])) {
		return first
	}
	for _, fits := range []func(int) bool{isLabelled, func(at int) bool { return tables.TextColumn(f.Body, at) }} {
		if at := slices.IndexFunc(tables.Indexes(f.Width), func(at int) bool { return isDistinct(at) && fits(at) }); at >= 0 {
			return at
		}
	}
	if isFree(first) && (isLabelled(first) || first == 0 && !tables.Most(cells(0), tables.IsFraction)) {
		return first // reading reports the name that is repeated
	}
	return -1
}

// allNumbers takes every column but the names, since nothing tells them apart.
func (f *finder) allNumbers() (axes, error) {
	if err := f.settleFirstColumn(); err != nil {
		return axes{}, err
	}
	columns := slices.DeleteFunc(slices.Clone(f.Values), func(at int) bool { return at == f.Name })
	if f.Name != 0 && f.FirstIsOpen && !slices.Contains(columns, 0) {
		columns = slices.Insert(columns, 0, 0)
	}
	a, err := inOrder(columns, f.Axes)
	f.unlabelled = f.Axes == ""
	if err == nil && f.Header != nil && len(columns) > 1 && !tables.AllNumbers(f.Header[columns[0]:]) {
		f.warnf("the header names no axis, so %s were taken for the coordinates; to be sure, %s", f.list(columns), nameThem)
	}
	return a, err
}

// settleFirstColumn decides whether unlabelled numbers at the left are names or x.
func (f *finder) settleFirstColumn() error {
	if !f.FirstIsOpen {
		return nil
	}
	cells := tables.Column(f.Body, 0)
	distinct := len(slices.Compact(slices.Sorted(slices.Values(cells))))
	hasFractions := slices.ContainsFunc(cells, tables.IsFraction)
	isPair := f.Width == 2
	switch {
	case f.Width > mostAxes && (!hasFractions || f.Header != nil || dialect.AreNumberings(cells)):
		f.Name = 0
	case f.Width == mostAxes && hasFractions && dialect.AreNumberings(cells):
		return hint.Errorf("%v", dialect.NamesOrValues)
	case f.Width == 1, hasFractions, isPair && (distinct < len(cells) || isGeographic(f.Axes)), 2*distinct <= len(cells):
		f.Name = -1
	default:
		f.Name = 0
		if isPair && !tables.CountsUp(cells) {
			f.warnf("the first column was taken for names, and the second for the only coordinate; for x and y, %v", hint.Set(hint.NoColumn))
		}
	}
	return nil
}

func (f *finder) numericColumns() []int {
	return slices.DeleteFunc(tables.Indexes(f.Width), func(at int) bool {
		return at == f.Name || tables.IsIndexLabel(f.Header[at]) || !tables.NumericColumn(f.Body, at)
	})
}

func (f *finder) list(columns []int) string {
	return naming.List(len(columns), func(i int) string { return f.Header[columns[i]] })
}
