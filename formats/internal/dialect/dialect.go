// Package dialect holds the guesses about what a table is. Each is a pure function of the
// table's first rows and the options: it changes nothing and says nothing, and its answer
// lists its doubts. A reader follows the answer, and guesses nothing.
package dialect

import (
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

// Reading is what the answers for all kinds of table share.
type Reading struct {
	Doubts []hint.Message
	sample tables.Table // without the titles and comments that were found
	report *input.ColumnReport
}

// scratch returns a copy of a table on which the rules may work. What they warn of or
// report goes to the reading.
func (r *Reading) scratch(t *tables.Table) *tables.Table {
	source := *t.Source
	source.Warn = func(doubt hint.Message) { r.Doubts = append(r.Doubts, doubt) }
	source.OnColumns = func(report input.ColumnReport) { r.report = &report }
	r.sample = *t
	r.sample.Source = &source
	return &r.sample
}

// Apply sets a table up as it was taken, and tells the user of the doubts.
func (r *Reading) Apply(t *tables.Table) {
	source := t.Source
	*t = r.sample
	t.Source = source
	for _, doubt := range r.Doubts {
		t.Warnf("%v", doubt)
	}
	if r.report != nil && t.OnColumns != nil {
		t.OnColumns(*r.report)
	}
}
