package model

import (
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// limitFit adds the limits to sensor i's fit. B no longer cancels a residual for free, so
// each anchor that the sensor hears gets its row back, and a column after the sensor's own.
// Those weights are in the problem's unit, so that all columns have about one size.
func (p *Problem) limitFit(i int, f *conic.Fit) {
	anchors, sensors := p.split(i)
	unit := p.unit()
	if len(anchors) > 0 {
		rows, cols := f.Rows, f.Cols
		f.Rows, f.Cols = rows+len(anchors), cols+len(anchors)
		f.G = slices.Grow(f.G, f.Rows*f.Cols-len(f.G))[:f.Rows*f.Cols]
		for k := rows - 1; k >= 0; k-- {
			copy(f.G[k*f.Cols:], f.G[k*cols:][:cols])
			clear(f.G[k*f.Cols+cols : (k+1)*f.Cols])
		}
		for a, anchor := range anchors {
			row, own := f.G[(rows+a)*f.Cols:][:f.Cols], p.targetAt(i, anchor)
			for j, node := range sensors {
				row[j] = p.targetAt(int(node)-p.anchors, anchor)
			}
			clear(row[cols:])
			row[cols-1], row[cols+a] = own, unit
			f.W = append(f.W, own)
		}
	}
	if f.Limits == nil {
		f.Limits = new(conic.FitLimits)
	}
	// column gives the column of a slot, and the weight for which a 1 in it stands.
	column := func(at int) (int, float64) {
		if at < len(anchors) {
			return len(sensors) + 1 + at, unit
		}
		return at - len(anchors), 1
	}
	f.Limits.Columns = vec.Resize(f.Limits.Columns, f.Cols)
	for at := range f.Cols {
		bounds := p.boundsAt(i, at)
		if j, _ := column(at); at < len(anchors) {
			f.Limits.Columns[j] = conic.Variable{Lower: bounds.lower / unit, Upper: bounds.upper / unit}
		} else {
			f.Limits.Columns[j] = conic.Variable{Cost: 1, Lower: bounds.lower, Upper: bounds.upper}
		}
	}
	f.Limits.Rows = f.Limits.Rows[:0]
	if p.limits.keepsSums {
		sum := nextRow(f.Limits, interval{1, 1})
		for at := range f.Cols {
			j, size := column(at)
			sum.Terms = append(sum.Terms, conic.Term{Var: j, Coef: size})
		}
	}
	for _, limit := range p.limits.local[i] {
		row := nextRow(f.Limits, limit.interval)
		for _, t := range limit.terms {
			j, size := column(t.at)
			row.Terms = append(row.Terms, conic.Term{Var: j, Coef: t.coef * size})
		}
	}
}

// nextRow appends a row with no terms, in the storage of an earlier one if there was one.
func nextRow(l *conic.FitLimits, bounds interval) *conic.Row {
	l.Rows = slices.Grow(l.Rows, 1)[:len(l.Rows)+1]
	row := &l.Rows[len(l.Rows)-1]
	*row = conic.Row{Lower: bounds.lower, Upper: bounds.upper, Terms: row.Terms[:0]}
	return row
}
