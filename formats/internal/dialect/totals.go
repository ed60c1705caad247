package dialect

import "github.com/hdc/hdc/formats/internal/tables"

// isTotal tells a row of totals from the link of a node that is called Total. It has
// no second end, or a count or a sum in its place.
func (c *Edges) isTotal(t *tables.Table, request Request, cells []string) bool {
	from, to := cells[c.From], cells[c.To]
	if from == "" || to == "" {
		return true
	}
	if known := request.Known(); known != nil {
		return !known(from) || !known(to)
	}
	isOddOneOut := tables.TextColumn(t.Sample, c.To) || tables.NumericColumn(t.Sample, c.From)
	return request.Wanted != WeightsRequired && isOddOneOut && t.Count(from) <= 1 && t.Count(to) <= 1
}
