package graphs

import "github.com/hdc/hdc/formats/internal/tables"

// isTotal tells a row of totals from the link of a node that is called Total. It has
// no second end, or a count or a sum in its place.
func (e *edgeReader) isTotal(cells []string) bool {
	from, to := cells[e.from], cells[e.to]
	if from == "" || to == "" {
		return true
	}
	if known := e.Known(); known != nil {
		return !known(from) || !known(to)
	}
	isOddOneOut := tables.TextColumn(e.Sample, e.to) || tables.NumericColumn(e.Sample, e.from)
	return e.Wanted != WeightsRequired && isOddOneOut && e.Count(from) <= 1 && e.Count(to) <= 1
}
