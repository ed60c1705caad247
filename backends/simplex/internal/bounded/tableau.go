package bounded

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// variable is a weight, an entry of Gp − w, or the sum in a row of the limits. Its cost is
// piecewise linear: residual·|x| in the residual, and norm·|x| in the norm.
type variable struct {
	lower, upper   float64
	residual, norm float64
	value          float64
}

// rates are what a unit step adds to the residual and to the norm.
type rates struct{ residual, norm float64 }

// segment is the stretch between two breakpoints on which a basic variable lies.
type segment struct {
	variable  int
	low, high float64
	rates
}

// exits are the rates at which a nonbasic variable leaves its breakpoint. A residual of
// +Inf bars the way.
type exits struct {
	variable int
	up, down rates
}

// tableau has the change in each basic variable per unit of each nonbasic one. Two more
// rows have the change that the basic ones make in the residual and in the norm.
type tableau struct {
	variables     []variable // the weights, the residuals, the limits' rows
	basic         []segment
	nonbasic      []exits
	entries       []float64
	smallestPivot float64 // in magnitude, so far
	// seeking means that rows outside their bounds are still being brought in. The residual
	// is then their total breach.
	seeking bool
}

// edge is a way out of a vertex.
type edge struct {
	col       int // or −1 for none
	direction float64
	rates
}

func (t *tableau) row(i int) []float64 { return t.entries[i*len(t.nonbasic):][:len(t.nonbasic)] }

func (t *tableau) sums() (residual, norm []float64) {
	return t.row(len(t.basic)), t.row(len(t.basic) + 1)
}

// segmentOf is that which a variable enters, if it moves in a direction.
func (t *tableau) segmentOf(index int, direction float64) segment {
	v := &t.variables[index]
	s := segment{variable: index, low: v.lower, high: v.upper}
	switch {
	case t.seeking && v.value < v.lower-breachTol:
		s.low, s.high, s.residual = math.Inf(-1), v.lower, -1
	case t.seeking && v.value > v.upper+breachTol:
		s.low, s.high, s.residual = v.upper, math.Inf(1), 1
	case t.seeking || v.residual+v.norm == 0:
	case v.value > 0 || v.value == 0 && direction > 0:
		s.rates = rates{v.residual, v.norm}
		if s.low < 0 {
			s.low = 0
		}
	default:
		s.rates = rates{-v.residual, -v.norm}
		if s.high > 0 {
			s.high = 0
		}
	}
	return s
}

func (t *tableau) exitsOf(index int) exits {
	v := &t.variables[index]
	own := rates{v.residual, v.norm}
	if t.seeking {
		own = rates{}
	}
	e := exits{index, own, own}
	if v.value < 0 {
		e.up = rates{-own.residual, -own.norm}
	} else if v.value > 0 {
		e.down = rates{-own.residual, -own.norm}
	}
	if v.value >= v.upper {
		e.up.residual = math.Inf(1)
	}
	if v.value <= v.lower {
		e.down.residual = math.Inf(1)
	}
	return e
}

// price finds every variable's rates, and sums them up afresh.
func (t *tableau) price() {
	for j := range t.nonbasic {
		t.nonbasic[j] = t.exitsOf(t.nonbasic[j].variable)
	}
	residual, norm := t.sums()
	clear(residual)
	clear(norm)
	for i := range t.basic {
		index := t.basic[i].variable
		direction := 1.0
		if t.variables[index].upper <= 0 {
			direction = -1
		}
		s := t.segmentOf(index, direction)
		t.basic[i] = s
		if s.residual != 0 {
			vec.AddScaled(residual, s.residual, t.row(i))
		}
		if s.norm != 0 {
			vec.AddScaled(norm, s.norm, t.row(i))
		}
	}
}

// blocking finds how far an edge goes, and the row whose variable ends it, or −1 if the
// entering one does. Of near ties it takes the largest pivot, as Harris's ratio test does.
func (t *tableau) blocking(e edge, slack float64) (row int, step float64) {
	index := t.nonbasic[e.col].variable
	own := t.segmentOf(index, e.direction)
	row, step = -1, own.high-t.variables[index].value
	if e.direction < 0 {
		row, step = -1, t.variables[index].value-own.low
	}
	soonest := step
	for i := range t.basic {
		s := &t.basic[i]
		rate, room := e.direction*t.entries[i*len(t.nonbasic)+e.col], s.high-t.variables[s.variable].value
		if rate < 0 {
			rate, room = -rate, t.variables[s.variable].value-s.low
		}
		if room+slack < soonest*rate && rate > leastPivot {
			row, step, soonest = i, room/rate, (room+slack)/rate
		}
	}
	return row, max(step, 0)
}

// move takes a step along an edge.
func (t *tableau) move(e edge, step float64) {
	step *= e.direction
	t.variables[t.nonbasic[e.col].variable].value += step
	for i := range t.basic {
		t.variables[t.basic[i].variable].value += step * t.entries[i*len(t.nonbasic)+e.col]
	}
}

// follow goes to the end of an edge, as blocking found it.
func (t *tableau) follow(e edge, row int, step float64) {
	entering := t.segmentOf(t.nonbasic[e.col].variable, e.direction)
	t.move(e, step)
	leaving, rising := entering, e.direction > 0
	if row >= 0 {
		leaving, rising = t.basic[row], e.direction*t.row(row)[e.col] > 0
		residual, norm := t.sums()
		residual[e.col], norm[e.col] = residual[e.col]+entering.residual, norm[e.col]+entering.norm
		t.eliminate(row, e.col)
		residual[e.col], norm[e.col] = residual[e.col]-leaving.residual, norm[e.col]-leaving.norm
		t.basic[row] = entering
	}
	t.variables[leaving.variable].value = leaving.low
	if rising {
		t.variables[leaving.variable].value = leaving.high
	}
	t.nonbasic[e.col] = t.exitsOf(leaving.variable)
}

// eliminate solves a row for a column's variable, and puts that into all other rows.
func (t *tableau) eliminate(row, col int) {
	pivotRow := t.row(row)
	inverse := 1 / pivotRow[col]
	if size := math.Abs(pivotRow[col]); size < t.smallestPivot {
		t.smallestPivot = size
	}
	pivotRow[col] = -1
	for j := range pivotRow {
		pivotRow[j] *= -inverse
	}
	for i := range len(t.basic) + 2 {
		other := t.row(i)[:len(pivotRow)]
		if rate := other[col]; i != row && rate != 0 {
			other[col] = 0
			vec.AddScaled(other, rate, pivotRow)
		}
	}
}
