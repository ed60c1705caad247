package external

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

const protocolVersion = 1

var inf = math.Inf(1)

// greeting is a plugin's first line.
type greeting struct {
	Protocol     int
	Name         string
	Capabilities []string
}

func (g greeting) validate() error {
	switch {
	case g.Protocol == 0:
		return errors.New(`its first line has no "protocol"`)
	case g.Protocol != protocolVersion:
		return fmt.Errorf("it speaks protocol version %d, not %d", g.Protocol, protocolVersion)
	case !g.capabilities().Has(backends.Programs):
		return errors.New(`its "capabilities" lack "programs"`)
	}
	return nil
}

func (g greeting) capabilities() (c backends.Capabilities) {
	for name, bit := range map[string]backends.Capabilities{
		"programs": backends.Programs, "cones": backends.Cones, "warm-start": backends.WarmStart,
	} {
		if slices.Contains(g.Capabilities, name) {
			c |= bit
		}
	}
	return c
}

// request is a line to the plugin. Op tells which other fields it has.
type request struct {
	Op string `json:"op"`
	*program
	Moves []move `json:"moves,omitempty"`
}

type program struct {
	Tol       float64    `json:"tol"`
	Variables []variable `json:"variables"`
	Rows      []row      `json:"rows"`
	Cones     [][]int    `json:"cones"` // each has its head first
}

// bounds holds nil, which is null in JSON, for a missing bound.
type bounds struct {
	Lower *float64 `json:"lower"`
	Upper *float64 `json:"upper"`
}

type variable struct {
	Cost float64 `json:"cost"`
	bounds
}

type row struct {
	bounds
	Vars  []int     `json:"vars"`
	Coefs []float64 `json:"coefs"`
}

type move struct {
	Row int `json:"row"`
	bounds
}

func newBounds(lower, upper float64) (b bounds) {
	if !math.IsInf(lower, 0) {
		b.Lower = &lower
	}
	if !math.IsInf(upper, 0) {
		b.Upper = &upper
	}
	return b
}

// newProgram copies p. No slice is nil, so that an empty list is never null.
func newProgram(p *conic.Program, tol float64) *program {
	to := &program{tol, make([]variable, len(p.Variables)), make([]row, len(p.Rows)), make([][]int, len(p.Cones))}
	for j, v := range p.Variables {
		to.Variables[j] = variable{v.Cost, newBounds(v.Lower, v.Upper)}
	}
	for i, r := range p.Rows {
		to.Rows[i] = row{newBounds(r.Lower, r.Upper), make([]int, len(r.Terms)), make([]float64, len(r.Terms))}
		for at, t := range r.Terms {
			to.Rows[i].Vars[at], to.Rows[i].Coefs[at] = t.Var, t.Coef
		}
	}
	for c, cone := range p.Cones {
		to.Cones[c] = append([]int{cone.Head}, cone.Tail...)
	}
	return to
}

func (b bounds) values() (lower, upper float64) {
	lower, upper = -inf, inf
	if b.Lower != nil {
		lower = *b.Lower
	}
	if b.Upper != nil {
		upper = *b.Upper
	}
	return lower, upper
}

// toConic undoes newProgram.
func (p *program) toConic() *conic.Program {
	to := new(conic.Program)
	for _, v := range p.Variables {
		lower, upper := v.values()
		to.AddVariable(v.Cost, lower, upper)
	}
	for _, r := range p.Rows {
		terms := make([]conic.Term, len(r.Vars))
		for at, j := range r.Vars {
			terms[at] = conic.Term{Var: j, Coef: r.Coefs[at]}
		}
		lower, upper := r.values()
		to.AddRow(lower, upper, terms...)
	}
	for _, cone := range p.Cones {
		to.Cones = append(to.Cones, conic.Cone{Head: cone[0], Tail: cone[1:]})
	}
	return to
}

// reply is a plugin's answer to a request.
type reply struct {
	Status     conic.Status
	Primal     []float64
	Dual       []float64
	Iterations int
	Seconds    float64 // in the solver itself, if the plugin says
}

// acknowledges reports a reply that does not fit a load or a move.
func (r reply) acknowledges() error {
	if r.Status != "ok" {
		return fmt.Errorf(`its status is %.40q, not "ok"`, r.Status)
	}
	return nil
}

// answers reports a reply that does not fit a solve of p.
func (r reply) answers(p *program) error {
	if !slices.Contains([]conic.Status{conic.Optimal, conic.Infeasible, conic.Unbounded, conic.Stopped}, r.Status) {
		return fmt.Errorf("its status is %.40q, not optimal, infeasible, unbounded or stopped", r.Status)
	}
	needed := r.Status == conic.Optimal
	if (needed || r.Primal != nil) && len(r.Primal) != len(p.Variables) {
		return fmt.Errorf(`its "primal" has length %d for %d variables`, len(r.Primal), len(p.Variables))
	}
	if (needed || r.Dual != nil) && len(r.Dual) != len(p.Rows) {
		return fmt.Errorf(`its "dual" has length %d for %d rows`, len(r.Dual), len(p.Rows))
	}
	return nil
}
