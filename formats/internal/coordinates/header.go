package coordinates

import (
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// namedByHeader returns no columns if the header names no coordinate. Plain x and y
// come before latitude and longitude, and those before an easting and its like.
func (f *finder) namedByHeader() (axes, error) {
	stems := f.labels.globeStems()
	prefersPlane := f.labels.hasPlane() && (f.Axes == input.Flat || f.Axes == "" && f.hasPlainXY() && !f.PreferGlobe && !f.xRepeatsLongitude())
	switch {
	case len(stems) == 1 && !prefersPlane:
		return f.onGlobe(stems[0])
	case len(stems) > 1 && !prefersPlane:
		return axes{}, hint.Errorf("the header has %d pairs of latitude and longitude; %s", len(stems), nameThem)
	case f.labels.hasPlane():
		return f.inPlane()
	}
	if columns := numberedAxes(f.Header); columns != nil {
		return inOrder(columns, f.Axes)
	}
	if f.labels.find("", xAxis) == nil {
		return axes{}, nil
	}
	f.partlyNamed = true
	return inOrder(f.labels.find("", xAxis, zAxis, height, depth), f.Axes)
}

func (f *finder) hasPlainXY() bool {
	return tables.FindColumn(f.Header, "x") >= 0 && tables.FindColumn(f.Header, "y") >= 0
}

// sameAngle is how many degrees rounding may put between two copies of an angle.
const sameAngle = 0.01

// xRepeatsLongitude finds the export of a GIS, whose x and y are the degrees once more.
func (f *finder) xRepeatsLongitude() bool {
	x, at := tables.FindColumn(f.Header, "x"), slices.IndexFunc(f.labels, func(l label) bool { return l.role == longitude })
	if at < 0 {
		return false
	}
	longitudes := tables.Column(f.Body, at)
	for row, cell := range tables.Column(f.Body, x) {
		a, isAngle := parseAngle(cell)
		b, isAlsoAngle := parseAngle(longitudes[row])
		if !isAngle || !isAlsoAngle || math.Abs(a.degrees-b.degrees) > sameAngle {
			return false
		}
	}
	return true
}

func (f *finder) onGlobe(stem string) (axes, error) {
	columns, err := f.pair(stem, longitude, latitude)
	if err != nil {
		return axes{}, err
	}
	if at := f.angleContinuation(); at >= 0 {
		return axes{}, hint.Errorf("column %.60q seems to hold a part of an angle; write each angle in one cell, such as 48°30'15\"N, or else %s", f.Header[at], nameThem)
	}
	a := axes{columns: columns, geographic: f.Axes != input.Flat}
	return f.withThird(a, slices.Concat(f.labels.find(stem, zAxis, height, depth), f.labels.find("", zAxis, height, depth))), nil
}

// angleContinuation finds a column of minutes, seconds or hemispheres, or returns −1.
func (f *finder) angleContinuation() int {
	isLetter := func(cell string) bool { return len(cell) == 1 && strings.Contains("NSEW", cell) }
	for at, l := range f.labels {
		if l.role == latitude && slices.Contains([]string{"min", "minutes", "sec", "seconds"}, l.stem) {
			return at
		}
		followsAngle := at > 0 && hemispheres[f.labels[at-1].role] != ""
		if (followsAngle || hemispheres[l.role] != "") && len(f.Body) > 0 && tables.All(tables.Column(f.Body, at), isLetter) {
			return at
		}
	}
	return -1
}

func (f *finder) inPlane() (axes, error) {
	columns, err := f.pair("", xAxis, yAxis)
	if err != nil {
		return axes{}, err
	}
	a := axes{columns: columns, geographic: isGeographic(f.Axes) || f.Axes == "" && f.shownOrder(columns) == input.LonLat}
	if f.Axes == input.LatLon {
		return a, hint.Errorf("the header has %.60q and %.60q; if the first is the longitude, %v, or else %s, latitude first",
			f.Header[columns[0]], f.Header[columns[1]], hint.Set(hint.LonLat), nameThem)
	}
	third := f.labels.find("", zAxis, height, depth)
	// Among other readings, a height beside x and y is as likely to be one of them.
	if len(third) > 0 && f.labels[third[0]].role != zAxis && f.hasPlainXY() && !a.geographic && len(f.Values) > mostAxes {
		f.warnf("column %.60q was not taken for z; if it is, %s", f.Header[third[0]], nameThem)
		return a, nil
	}
	return f.withThird(a, third), nil
}

// pair finds the one column of each of two roles. Of several it takes the one that
// is called by the role's word alone.
func (f *finder) pair(stem string, roles ...role) (columns []int, err error) {
	for _, r := range roles {
		found := f.labels.find(stem, r)
		plain := slices.DeleteFunc(slices.Clone(found), func(at int) bool { return roleOf(tables.Keyword(f.Header[at])) != r })
		if named := tables.FindColumn(f.Header, string(r)); slices.Contains(plain, named) {
			plain = slices.DeleteFunc(plain, func(at int) bool { return tables.Keyword(f.Header[at]) != string(r) })
		}
		switch {
		case len(plain) == 1:
			columns = append(columns, plain[0])
		case len(found) == 1:
			columns = append(columns, found[0])
		default:
			return nil, hint.Errorf("columns %.60q and %.60q may both be the %s; %s", f.Header[found[0]], f.Header[found[1]], r, nameThem)
		}
	}
	return columns, nil
}

// withThird adds the first of the candidates that is a z, or has any numbers.
func (f *finder) withThird(a axes, candidates []int) axes {
	for _, at := range candidates {
		isZ := f.labels[at].role == zAxis
		if isZ || slices.ContainsFunc(tables.Column(f.Body, at), tables.LooksNumeric) {
			a.columns, a.optionalHeight = append(a.columns, at), !isZ
			break
		}
	}
	return a
}

// numberedAxes finds x1, x2 and x3, or R's V1, V2 and their like.
func numberedAxes(header []string) []int {
	for _, prefix := range []string{"x", "pos", "coord", "dim", "v"} {
		var columns []int
		for _, digit := range "0123456789" {
			if at := tables.FindColumn(header, prefix+string(digit)); at >= 0 {
				columns = append(columns, at)
			}
		}
		// R also numbers a column of names so.
		if len(columns) >= 2 && (prefix != "v" || len(columns) == 2) {
			return columns
		}
	}
	return nil
}
