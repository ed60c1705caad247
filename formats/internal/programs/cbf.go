package programs

import (
	"context"
	"io"
	"iter"
	"math"

	"github.com/hdc/hdc/model/conic"
)

// WriteCBF writes a program in the Conic Benchmark Format.
func WriteCBF(ctx context.Context, w io.Writer, p *conic.Program, comments iter.Seq[string]) error {
	if err := p.Validate(); err != nil {
		return err
	}
	var variables cbfDomains
	var costs int
	for _, v := range p.Variables {
		domain, _, _ := signDomain(v)
		variables.add(domain, 1)
		if v.Cost != 0 {
			costs++
		}
	}
	constraints := newCBFConstraints(p)

	t := &textWriter{ctx: ctx, w: w}
	t.comments("# ", comments)
	t.word("VER\n1\n\nOBJSENSE\nMIN").endLine()
	variables.write(t, "VAR")
	if len(constraints.rows) > 0 {
		constraints.domains.write(t, "CON")
	}
	beginCoordinates(t, "OBJACOORD", costs)
	for j, v := range untilError(t, p.Variables) {
		if v.Cost != 0 {
			t.index("", j).number(v.Cost).endLine()
		}
	}
	constraints.writeCoordinates(t)
	t.flush()
	return t.err
}

// The domains of CBF.
const (
	cbfFree        = "F"
	cbfNonnegative = "L+"
	cbfNonpositive = "L-"
	cbfZero        = "L="
	cbfCone        = "Q"
)

// signDomain returns the domain that states v's bounds of 0, and the bounds that
// are left to state.
func signDomain(v conic.Variable) (domain string, lower, upper float64) {
	inf := math.Inf(1)
	switch {
	case v.Lower == 0 && v.Upper == 0:
		return cbfZero, -inf, inf
	case v.Lower == 0:
		return cbfNonnegative, -inf, v.Upper
	case v.Upper == 0:
		return cbfNonpositive, v.Lower, inf
	}
	return cbfFree, v.Lower, v.Upper
}

// cbfDomains cuts a vector into runs, each of which lies in one domain.
type cbfDomains struct {
	runs []cbfRun
	size int
}

type cbfRun struct {
	domain string
	size   int
}

func (d *cbfDomains) add(domain string, size int) {
	d.size += size
	if last := len(d.runs) - 1; last >= 0 && d.runs[last].domain == domain && domain != cbfCone {
		d.runs[last].size += size
	} else {
		d.runs = append(d.runs, cbfRun{domain, size})
	}
}

func (d *cbfDomains) write(t *textWriter, keyword string) {
	t.word("\n").word(keyword).index("\n", d.size).index(" ", len(d.runs)).endLine()
	for _, run := range untilError(t, d.runs) {
		t.word(run.domain).index(" ", run.size).endLine()
	}
}

// cbfConstraints state that the vector of Σ terms − side lies in the domains.
type cbfConstraints struct {
	domains      cbfDomains
	rows         []cbfRow
	terms, sides int // how many coordinates A and b have
}

type cbfRow struct {
	terms []conic.Term
	side  float64
}

func newCBFConstraints(p *conic.Program) *cbfConstraints {
	c := &cbfConstraints{rows: make([]cbfRow, 0, len(p.Rows))}
	for _, row := range p.Rows {
		c.addFirstBound(row)
	}
	for _, row := range p.Rows {
		c.addSecondBound(row)
	}
	for j, v := range p.Variables {
		if _, lower, upper := signDomain(v); isBound(lower) || isBound(upper) {
			row := conic.Row{Lower: lower, Upper: upper, Terms: []conic.Term{{Var: j, Coef: 1}}}
			c.addFirstBound(row)
			c.addSecondBound(row)
		}
	}
	for _, cone := range p.Cones {
		if len(cone.Tail) == 0 { // some readers want a cone of at least two
			c.domains.add(cbfNonnegative, 1)
		} else {
			c.domains.add(cbfCone, 1+len(cone.Tail))
		}
		for _, j := range append([]int{cone.Head}, cone.Tail...) {
			c.addRow([]conic.Term{{Var: j, Coef: 1}}, 0)
		}
	}
	return c
}

func (c *cbfConstraints) addFirstBound(row conic.Row) {
	domain, side := cbfFree, 0.0
	switch {
	case row.Lower == row.Upper:
		domain, side = cbfZero, row.Lower
	case isBound(row.Lower):
		domain, side = cbfNonnegative, row.Lower
	case isBound(row.Upper):
		domain, side = cbfNonpositive, row.Upper
	}
	c.domains.add(domain, 1)
	c.addRow(row.Terms, side)
}

func (c *cbfConstraints) addSecondBound(row conic.Row) {
	if isBound(row.Lower) && isBound(row.Upper) && row.Lower != row.Upper {
		c.domains.add(cbfNonpositive, 1)
		c.addRow(row.Terms, row.Upper)
	}
}

func (c *cbfConstraints) addRow(terms []conic.Term, side float64) {
	c.rows = append(c.rows, cbfRow{terms, side})
	c.terms += len(terms)
	if side != 0 {
		c.sides++
	}
}

func (c *cbfConstraints) writeCoordinates(t *textWriter) {
	beginCoordinates(t, "ACOORD", c.terms)
	for i, row := range untilError(t, c.rows) {
		for _, term := range row.terms {
			t.index("", i).index(" ", term.Var).number(term.Coef).endLine()
		}
	}
	beginCoordinates(t, "BCOORD", c.sides)
	for i, row := range untilError(t, c.rows) {
		if row.side != 0 {
			t.index("", i).number(-row.side).endLine()
		}
	}
}

func beginCoordinates(t *textWriter, keyword string, count int) {
	if count > 0 {
		t.word("\n").word(keyword).index("\n", count).endLine()
	}
}
