package dialect

import (
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// A Rows is what the sample and the options show of a table of coordinates or
// states, whose rows need not have names.
type Rows struct {
	Header    []string // nil if there is none
	Body      []tables.SampleRow
	FirstLine int
	Width     int
	Name      int   // the column of names, or −1
	Values    []int // the other columns, but for row numbers
	// FirstIsOpen means that the first column has numbers, and nothing says whether
	// they are names or values.
	FirstIsOpen bool

	HeaderIsComment bool
}

// OfRows finds the dialect of coordinates or states. It knows a header also by isHeader, and a row without one by a cell for which
// isValue holds.
func OfRows(table *tables.Table, isHeader func(cells []string) bool, isValue func(cell string) bool) (Rows, *Reading, error) {
	r := new(Reading)
	t := r.scratch(table)
	isKnown := func(cells []string) bool { return isHeader(cells) || tables.HasLabels(cells, t.NodeColumn) }
	t.DropTitles(func(cells []string, above []tables.SampleRow) bool {
		return isKnown(cells) || isNamedHeader(cells, above)
	})
	l := sampledLayout(t, isKnown, isValue)
	l.findNames(isValue)
	err := l.followOption(t)
	return l, r, err
}

// sampledLayout tells the header from the body.
func sampledLayout(t *tables.Table, isKnown func([]string) bool, isValue func(string) bool) Rows {
	c, header := findColumns(t, nil), t.HeaderRow()
	switch {
	case isKnown(header) && c.Labels == nil, numbersItsColumns(t):
		c = Columns{Width: len(header)}.WithValuesFrom(0, header)
	case isKnown(header), c.Labels == nil:
	case !c.Certain && slices.ContainsFunc(c.Labels, tables.LooksNumeric), !t.Canonical && slices.ContainsFunc(header, isValue):
		c = headlessColumns(t, nil) // it is a node's row
	}
	l := Rows{Body: t.Sample, FirstLine: t.Sample[0].Line, Width: c.Width, Name: c.Name, Values: c.Values}
	if c.Labels != nil || c.Certain || len(header) == 1 && c.Width == 1 && tables.IsText(header[0]) {
		l.Header, l.Body = header, t.Sample[1:]
	} else {
		l.Header = commentedHeader(t, c.Width, isKnown)
		l.HeaderIsComment = l.Header != nil
	}
	return l
}

// findNames improves on the column of names where the rows start with a number.
func (l *Rows) findNames(isValue func(string) bool) {
	isLabelled := l.Header != nil && (isLabel(l.Header[0]) || tables.SuggestsNames(l.Header[0]))
	l.FirstIsOpen = l.Name <= 0 && !isLabelled && !tables.TextColumn(l.Body, 0)
	if l.Name < 0 && isLabelled {
		l.Name = 0
	}
	if l.Header == nil && l.Width > 2 && hasIndexBeforeNames(l.Body) && !isValue(tables.Column(l.Body, 1)[0]) {
		l.Name, l.Values, l.FirstIsOpen = 1, tables.Indexes(l.Width)[2:], false
	}
	if at := tables.FindColumn(l.Header, "node", "name", "id"); l.FirstIsOpen && at > 0 {
		l.takeNamesFrom(at)
	}
}

func hasIndexBeforeNames(rows []tables.SampleRow) bool {
	second := tables.Column(rows, 1)
	return len(rows) > 1 && tables.CountsUp(tables.Column(rows, 0)) && tables.All(second, tables.IsText) && tables.Distinct(second)
}

// numbersItsColumns finds the header 0,1,… that pandas writes above rows of fractions.
func numbersItsColumns(t *tables.Table) bool {
	header := t.Sample[0].Full()
	if t.Options.Header == input.WithoutHeader || len(header) < 2 || len(t.Sample) < 2 || header[0] != "0" || !tables.CountsUp(header) {
		return false
	}
	if slices.ContainsFunc(t.Sample[1:], func(row tables.SampleRow) bool { return !tables.All(row.Full(), tables.IsFraction) }) {
		return false
	}
	if t.Options.Header == "" {
		t.Warnf("%s:%d: the first row was taken for the numbers of the columns; if it is a node's, %v",
			t.File, t.Sample[0].Line, hint.Set(hint.WithoutHeader))
	}
	return true
}

// commentedHeader finds a header such as "# lat lon", as NumPy's savetxt writes it.
func commentedHeader(t *tables.Table, width int, isHeader func([]string) bool) []string {
	for _, comment := range t.Comments {
		comment = strings.TrimLeft(comment, "#% \t")
		byMarks := strings.FieldsFunc(comment, func(r rune) bool { return strings.ContainsRune(",;|\t", r) })
		for _, cells := range [][]string{byMarks, strings.Fields(comment)} {
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if len(cells) == width && isHeader(cells) {
				return cells
			}
		}
	}
	return nil
}

// followOption lets Options.NodeColumn overrule what the sample shows.
func (l *Rows) followOption(t *tables.Table) error {
	if t.NodeColumn == "" {
		return nil
	}
	name, err := NamedColumn(t.Source, l.Header, l.Width)
	if err != nil {
		return err
	}
	l.takeNamesFrom(name)
	return nil
}

// takeNamesFrom leaves all other columns for values. name may be −1.
func (l *Rows) takeNamesFrom(name int) {
	l.Name, l.FirstIsOpen = name, false
	l.Values = slices.DeleteFunc(tables.Indexes(l.Width), func(at int) bool {
		return at == name || l.Header != nil && tables.IsIndexLabel(l.Header[at])
	})
}

// NamedColumn returns the column that Options.NodeColumn names, or −1 if it names none.
func NamedColumn(s *input.Source, header []string, width int) (int, error) {
	if s.NodeColumn == "" || s.NodeColumn == input.NoColumn {
		return -1, nil
	}
	at, err := tables.LocateColumn(header, width, s.NodeColumn)
	if err != nil {
		return -1, s.Errorf(0, "%v: %w", hint.NodeColumn, err)
	}
	return at, nil
}

// Cells is the header, or an empty cell for each column.
func (l Rows) Cells() []string {
	if l.Header == nil {
		return make([]string, l.Width)
	}
	return l.Header
}

// NamesOrValues reports a first column that can be read both ways.
var NamesOrValues = hint.Sprintf("the first column may hold the nodes' numbers or values; %v or %v", hint.Set(hint.FirstColumn), hint.NoColumn)

// LeastNumberings is how many whole numbers in a row are more than chance.
const LeastNumberings = 3

// AreNumberings finds rising whole numbers, however they are written.
func AreNumberings(cells []string) bool {
	last := math.Inf(-1)
	for _, cell := range cells {
		v, err := tables.NumberStyle{}.Parse(cell)
		if err != nil || v != math.Trunc(v) || v <= last || v < 0 {
			return false
		}
		last = v
	}
	return len(cells) >= LeastNumberings
}

// isWholeFraction finds 1.000e+00, which is how NumPy saves the node 1 beside its values.
func isWholeFraction(cell string) bool {
	v, err := tables.NumberStyle{}.Parse(cell)
	return err == nil && v == math.Trunc(v) && tables.IsFraction(cell)
}

// HasWholeNames holds where names such as 1.000e+00 stand for whole numbers.
func (l Rows) HasWholeNames() bool {
	return l.Name >= 0 && (l.Header == nil || l.HeaderIsComment) && tables.All(tables.Column(l.Body, l.Name), isWholeFraction)
}

// OfStates is [OfRows] for any number of values.
func OfStates(table *tables.Table) (Rows, *Reading, error) {
	l, r, err := OfRows(table, func([]string) bool { return false }, func(string) bool { return false })
	if err != nil {
		return l, r, err
	}
	if l.FirstIsOpen {
		cells := tables.Column(l.Body, 0)
		hasFractions := slices.ContainsFunc(cells, tables.IsFraction)
		switch {
		case l.Width > 1 && (!hasFractions || l.Header != nil && mayLabelNames(l.Header[0]) && tables.Distinct(cells)):
			l.Name = 0
		case l.Width > 1 && AreNumberings(cells):
			return l, r, table.Errorf(l.FirstLine, "%v", NamesOrValues)
		default:
			l.Name, l.Values = -1, tables.Indexes(l.Width)
		}
	}
	l.Values = slices.DeleteFunc(l.Values, func(at int) bool { return at == l.Name })
	return l, r, nil
}

// mayLabelNames holds for a word such as "desk", but not for "x", "u1" or "0".
func mayLabelNames(cell string) bool {
	words := tables.Words(cell)
	return len(words) > 0 && len(words[0]) > 1 && !tables.IsInteger(words[len(words)-1])
}
