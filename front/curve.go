package front

import (
	"fmt"
	"io"
	"math"
	"sort"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/front/internal/weighted"
	"github.com/hdc/hdc/internal/decimal"
	"github.com/hdc/hdc/model"
)

// At returns a point that can be achieved with ‖P‖ ≤ epsilon, for epsilon from 0 to 1.
//
// It lies on the straight line between its neighbours in Points. That is the front
// itself for a curve from [Trace], and on or above it for one from [Sample].
//
// Lines promise nothing between the points of a [Report.BestFound] curve. There At
// returns the last point whose ε is at most epsilon, unchanged.
func (c *Curve) At(epsilon float64) (Point, error) {
	if !(epsilon >= 0 && epsilon <= 1) {
		return Point{}, fmt.Errorf("%w: epsilon is %g, but must be from 0 to 1", model.ErrInvalid, epsilon)
	}
	if c == nil || len(c.Points) == 0 {
		return Point{}, errNoPoints
	}
	if least := c.Points[0].Epsilon; epsilon < least-weighted.EpsilonRounding {
		return Point{}, fmt.Errorf("%w: epsilon is %g, but the curve begins at %g", model.ErrInvalid, epsilon, least)
	}
	if c.BestFound {
		return c.Points[c.lastUpTo(epsilon+weighted.EpsilonRounding)], nil
	}
	return Point(designer.PointAt(epsilon, c.interpolate(epsilon))), nil
}

var errNoPoints = fmt.Errorf("%w: the curve has no points", model.ErrInvalid)

// lastUpTo is the index of the last point with at most epsilon.
func (c *Curve) lastUpTo(epsilon float64) int {
	return sort.Search(len(c.Points)-1, func(i int) bool { return c.Points[i+1].Epsilon > epsilon })
}

func (c *Curve) interpolate(epsilon float64) float64 {
	i := c.lastUpTo(epsilon)
	left := envelope.Point{Epsilon: c.Points[i].Epsilon, Delta: c.Points[i].Delta}
	if i+1 == len(c.Points) || epsilon <= left.Epsilon {
		return left.Delta
	}
	right := envelope.Point{Epsilon: c.Points[i+1].Epsilon, Delta: c.Points[i+1].Delta}
	if left.Epsilon < c.EpsilonExact && c.EpsilonExact < right.Epsilon {
		// A sampled front reaches 0 between two of its points.
		right = envelope.Point{Epsilon: c.EpsilonExact}
	}
	return envelope.Between(left, right, min(epsilon, right.Epsilon))
}

// WriteCSV writes a header and an epsilon,delta,cost row for each point, with a
// fourth column, gain, for a [Report.BestFound] curve, and a fifth, reachable_cost,
// if it has ReachableCosts. Numbers read back exactly;
// one that is not finite, such as the cost at ε = 1, leaves its cell empty.
func (c *Curve) WriteCSV(w io.Writer) error {
	if c == nil || len(c.Points) == 0 {
		return errNoPoints
	}
	text, columns := []byte("epsilon,delta,cost"), 3
	if c.BestFound {
		text, columns = append(text, ",gain"...), 4
	}
	reachable := len(c.ReachableCosts) == len(c.Points)
	if reachable {
		text = append(text, ",reachable_cost"...)
	}
	text = append(text, '\n')
	for i, p := range c.Points {
		cells := []float64{p.Epsilon, p.Delta, p.Cost, p.Gain}[:columns]
		if reachable {
			cells = append(cells, c.ReachableCosts[i])
		}
		text = appendRow(text, cells)
	}
	_, err := w.Write(text)
	return err
}

func appendRow(text []byte, cells []float64) []byte {
	for i, cell := range cells {
		if i > 0 {
			text = append(text, ',')
		}
		if !math.IsNaN(cell) && !math.IsInf(cell, 0) {
			text = decimal.Append(text, cell)
		}
	}
	return append(text, '\n')
}
