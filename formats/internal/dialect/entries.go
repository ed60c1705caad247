package dialect

import (
	"slices"

	"github.com/hdc/hdc/formats/internal/tables"
)

// Entries is the layout of a sparse target, which has a row for each entry.
type Entries struct{ Sensor, Anchor, Weight int }

// OfEntries knows the header sensor,anchor,weight, in any order. The table may be nil.
func OfEntries(t *tables.Table) (c Entries, found bool) {
	if t == nil || len(t.Sample) == 0 || len(t.HeaderRow()) != 3 {
		return c, false
	}
	header := t.HeaderRow()
	c = Entries{tables.FindColumn(header, "sensor", "node"), tables.FindColumn(header, "anchor"), tables.FindColumn(header, "weight", "value", "share")}
	return c, min(c.Sensor, c.Anchor, c.Weight) >= 0 && !slices.Contains(t.Anchors, header[c.Anchor])
}
