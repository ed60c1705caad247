package graphs

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
)

// findRoles finds what a header has besides the ends. Weights have nothing of a power grid.
func (c *edgeColumns) findRoles(t *tables.Table, wanted WeightsWanted) error {
	header := c.labels
	if t.GraphColumns.Weight == "" && t.GraphColumns.Reactance == "" {
		c.weight = tables.FindColumn(header, "weight", "weights", "w", "value", "conductance", "susceptance")
	}
	if c.weight == c.from || c.weight == c.to {
		if t.GraphColumns.Source == "" {
			return t.Errorf(t.Sample[0].Line, "the header has a weight, but lacks a source or a target")
		}
		c.weight = -1
	}
	c.kind = tables.FindColumn(header, "type")
	if wanted == WeightsRequired {
		if lag := tables.FindColumn(header, "lag"); lag != c.from && lag != c.to {
			c.lag = lag
		}
		return nil
	}
	if tables.FindColumn(header, "mvbus") >= 0 && t.GraphColumns.Source == "" {
		return t.Errorf(t.Sample[0].Line, "these transformers have three windings, but a link has two ends; list each winding as a branch to a star point")
	}
	branch := findFilledBranchColumns(header, c.body(t))
	if branch.reactance == c.from || branch.reactance == c.to {
		branch = noBranch
	}
	c.ofGrid = branch != noBranch || namesBuses(header)
	// Beside a reactance, a conductance or susceptance is that of the line's shunt.
	if branch != noBranch && tables.FindColumn(header, "weight", "weights", "w", "value") < 0 {
		c.branch, c.weight = branch, -1
	}
	c.findStatus(t)
	return nil
}

// findStatus trusts a word as loose as "status" only in a power grid.
func (c *edgeColumns) findStatus(t *tables.Table) {
	c.status = tables.FindColumn(c.labels, "inservice", "brstatus")
	loose := tables.FindColumn(c.labels, "status", "active")
	if c.status >= 0 || loose < 0 || loose == c.from || loose == c.to || t.GraphColumns.Status != "" {
		return
	}
	cells := tables.Column(c.body(t), loose)
	isOut := func(cell string) bool {
		in, err := isInService(cell)
		return !in && (err == nil || c.ofGrid)
	}
	switch {
	case (c.ofGrid || t.GraphColumns.Reactance != "") && tables.All(cells, isStatus):
		c.status = loose
	case slices.ContainsFunc(cells, isOut):
		t.Warnf("%s: all links were used, whatever column %.60q says; to leave out those that are off, name it as the status in Options.GraphColumns", t.File, c.labels[loose])
	}
}

// findNamedColumn takes a name of the header, or else a number from 1.
func findNamedColumn(t *tables.Table, header []string, name string) (int, error) {
	if at := slices.Index(header, name); at >= 0 && !tables.LooksNumeric(name) {
		return at, nil
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(header) {
		return number - 1, nil
	} else if err == nil {
		return 0, t.Errorf(t.Sample[0].Line, "Options.GraphColumns names column %d, but the columns are 1 to %d", number, len(header))
	}
	if at := tables.FindColumn(header, tables.Keyword(name)); at >= 0 && tables.Keyword(name) != "" {
		return at, nil
	}
	return 0, t.Errorf(t.Sample[0].Line, "Options.GraphColumns names the column %.60q, but the first row has %s", name, naming.List(len(header), func(i int) string { return header[i] }))
}

// namesHeader holds if the options call a column by a word of the first row.
func namesHeader(named input.GraphColumns, top []string) bool {
	return slices.ContainsFunc([]string{named.Source, named.Target, named.Weight, named.Reactance, named.Status}, func(name string) bool {
		return tables.IsText(name) && tables.FindColumn(top, tables.Keyword(name)) >= 0
	})
}

// takeNamedValues lets the options override what was found for the weight and the status.
func (c *edgeColumns) takeNamedValues(t *tables.Table) (err error) {
	named := t.GraphColumns
	switch {
	case c.attribute != "" && tables.IsText(named.Weight):
		c.attribute = named.Weight
		if !slices.Contains(attributeNames(tables.Column(c.body(t), c.weight)), c.attribute) {
			return t.Errorf(t.Sample[0].Line, "Options.GraphColumns names %.60q, but the first links have no such attribute", c.attribute)
		}
	case named.Weight != "":
		c.branch = noBranch
		c.weight, err = findNamedColumn(t, c.labels, named.Weight)
	case named.Reactance != "":
		var at int
		at, err = findNamedColumn(t, c.labels, named.Reactance)
		if at != c.branch.reactance {
			c.branch = noBranch
		}
		c.weight, c.branch.reactance, c.ofGrid = -1, at, true
	}
	if err == nil && named.Status != "" {
		c.status, err = findNamedColumn(t, c.labels, named.Status)
	}
	if err != nil || named == (input.GraphColumns{}) {
		return err
	}
	taken := slices.DeleteFunc([]int{c.from, c.to, c.weight, c.branch.reactance, c.status}, func(at int) bool { return at < 0 })
	slices.Sort(taken)
	if len(slices.Compact(taken)) < len(taken) {
		return t.Errorf(t.Sample[0].Line, "with Options.GraphColumns, one column would serve twice")
	}
	return nil
}

// warnOfUnusedValues tells of a column or attribute that may have been meant for the weight.
func (c *edgeColumns) warnOfUnusedValues(t *tables.Table) {
	if t.GraphColumns.Weight != "" || c.branch != noBranch {
		return
	}
	if c.attribute != "" {
		if names := attributeNames(tables.Column(c.body(t), c.weight)); len(names) > 0 && !slices.Contains(names, c.attribute) {
			t.Warnf("%s: the links have no attribute \"weight\", so %s went unused; Options.GraphColumns can name another", t.File, naming.List(len(names), func(i int) string { return names[i] }))
		}
		return
	}
	for at, label := range c.labels {
		isAxis := tables.Keyword(label) == "x" && tables.FindColumn(c.labels, "y") >= 0
		if at != c.from && at != c.to && mayBeImpedance(label) && !isAxis {
			t.Warnf("%s: column %.60q was ignored; to weigh each link by 1 over it, name it as the reactance in Options.GraphColumns", t.File, label)
			return
		}
	}
	if c.ofGrid && c.weight < 0 && c.width > 2 {
		t.Warnf("%s: the branches have no reactance, so they all weigh the same; Options.GraphColumns can name a column for it", t.File)
	}
}

// report tells what the columns are used for.
func (c *edgeColumns) report(t *tables.Table) {
	uses := []input.Use{{Role: "source", At: c.from}, {Role: "target", At: c.to}, {Role: "weight", At: c.weight}, {Role: "lag", At: c.lag}}
	uses = append(uses, c.branch.uses()...)
	uses = append(uses, input.Use{Role: "status", At: c.status}, input.Use{Role: "direction", At: c.arrow})
	isDirection := func(cell string) bool { return strings.HasSuffix(strings.ToLower(cell), "directed") }
	if c.kind >= 0 && slices.ContainsFunc(tables.Column(c.body(t), c.kind), isDirection) {
		uses = append(uses, input.Use{Role: "direction", At: c.kind})
	}
	t.ReportColumns(c.labels, uses...)
}
