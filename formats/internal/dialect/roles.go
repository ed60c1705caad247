package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
)

// findRoles finds what a header has besides the ends. Weights have nothing of a power grid.
func (c *Edges) findRoles(t *tables.Table, wanted WeightsWanted) error {
	header := c.labels
	if t.GraphColumns.Weight == "" && t.GraphColumns.Reactance == "" {
		c.Weight = tables.FindWeight(header, t.OfRanges)
	}
	if c.Weight == c.From || c.Weight == c.To {
		if t.GraphColumns.Source == "" {
			return t.Errorf(t.Sample[0].Line, "the header has a weight, but lacks a source or a target")
		}
		c.Weight = -1
	}
	c.Kind = tables.FindColumn(header, "type")
	if wanted == WeightsRequired {
		if lag := tables.FindColumn(header, "lag"); lag != c.From && lag != c.To {
			c.Lag = lag
		}
		return nil
	}
	if tables.FindColumn(header, "mvbus") >= 0 && t.GraphColumns.Source == "" {
		return t.Errorf(t.Sample[0].Line, "these transformers have three windings, but a link has two ends; list each winding as a branch to a star point")
	}
	branch := findFilledBranchColumns(header, c.body(t))
	if t.OfRanges || branch.Reactance == c.From || branch.Reactance == c.To {
		branch = noBranch
	}
	c.OfGrid = branch != noBranch || namesBuses(header)
	// Beside a reactance, a conductance or susceptance is that of the line's shunt.
	if branch != noBranch && tables.FindColumn(header, "weight", "weights", "w", "value") < 0 {
		c.Branch, c.Weight = branch, -1
	}
	c.findStatus(t)
	return nil
}

// findStatus trusts a word as loose as "status" only in a power grid.
func (c *Edges) findStatus(t *tables.Table) {
	c.Status = tables.FindColumn(c.labels, "inservice", "brstatus")
	loose := tables.FindColumn(c.labels, "status", "active")
	if c.Status >= 0 || loose < 0 || loose == c.From || loose == c.To || t.GraphColumns.Status != "" {
		return
	}
	cells := tables.Column(c.body(t), loose)
	isOut := func(cell string) bool {
		in, err := IsInService(cell)
		return !in && (err == nil || c.OfGrid)
	}
	switch {
	case (c.OfGrid || t.GraphColumns.Reactance != "") && tables.All(cells, isStatus):
		c.Status = loose
	case slices.ContainsFunc(cells, isOut):
		t.Warnf("%s: all links were used, whatever column %.60q says; to leave out those that are off, name it as the status in %v",
			t.File, c.labels[loose], hint.GraphColumns)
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
		return 0, t.Errorf(t.Sample[0].Line, "%v names column %d, but the columns are 1 to %d", hint.GraphColumns, number, len(header))
	}
	if at := tables.FindColumn(header, tables.Keyword(name)); at >= 0 && tables.Keyword(name) != "" {
		return at, nil
	}
	return 0, t.Errorf(t.Sample[0].Line, "%v names the column %.60q, but the first row has %s",
		hint.GraphColumns, name, naming.List(len(header), func(i int) string { return header[i] }))
}

// namesHeader holds if the options call a column by a word of the first row.
func namesHeader(named input.GraphColumns, top []string) bool {
	return slices.ContainsFunc([]string{named.Source, named.Target, named.Weight, named.Reactance, named.Status}, func(name string) bool {
		return tables.IsText(name) && tables.FindColumn(top, tables.Keyword(name)) >= 0
	})
}

// takeNamedValues lets the options override what was found for the weight and the status.
func (c *Edges) takeNamedValues(t *tables.Table) (err error) {
	named := t.GraphColumns
	switch {
	case c.Attribute != "" && tables.IsText(named.Weight):
		c.Attribute = named.Weight
		if !slices.Contains(attributeNames(tables.Column(c.body(t), c.Weight)), c.Attribute) {
			return t.Errorf(t.Sample[0].Line, "%v names %.60q, but the first links have no such attribute", hint.GraphColumns, c.Attribute)
		}
	case named.Weight != "":
		c.Branch = noBranch
		c.Weight, err = findNamedColumn(t, c.labels, named.Weight)
	case named.Reactance != "":
		var at int
		at, err = findNamedColumn(t, c.labels, named.Reactance)
		if at != c.Branch.Reactance {
			c.Branch = noBranch
		}
		c.Weight, c.Branch.Reactance, c.OfGrid = -1, at, true
		if err == nil && isPerLength(c.labels[at]) && c.Branch.length < 0 {
			c.takeLength(t)
		}
	}
	if err == nil && named.Status != "" {
		c.Status, err = findNamedColumn(t, c.labels, named.Status)
	}
	if err != nil || named == (input.GraphColumns{}) {
		return err
	}
	taken := slices.DeleteFunc([]int{c.From, c.To, c.Weight, c.Branch.Reactance, c.Status}, func(at int) bool { return at < 0 })
	slices.Sort(taken)
	if len(slices.Compact(taken)) < len(taken) {
		return t.Errorf(t.Sample[0].Line, "with %v, one column would serve twice", hint.GraphColumns)
	}
	return nil
}

// takeLength completes a reactance that is per unit of length.
func (c *Edges) takeLength(t *tables.Table) {
	c.Branch.length = findLength(c.labels)
	if c.Branch.length < 0 {
		t.Warnf("%s: column %.60q is per unit of length, but there is no column \"length\" to multiply it by, so all lines count as equally long",
			t.File, c.labels[c.Branch.Reactance])
	}
}

// warnOfUnusedValues tells of a column or attribute that may have been meant for the weight.
func (c *Edges) warnOfUnusedValues(t *tables.Table) {
	if t.GraphColumns.Weight != "" || c.Branch != noBranch {
		return
	}
	if c.Attribute != "" {
		if names := attributeNames(tables.Column(c.body(t), c.Weight)); len(names) > 0 && !slices.Contains(names, c.Attribute) {
			t.Warnf("%s: the links have no attribute \"weight\", so %s went unused; %v can name another",
				t.File, naming.List(len(names), func(i int) string { return names[i] }), hint.GraphColumns)
		}
		return
	}
	for at, label := range c.labels {
		isAxis := tables.Keyword(label) == "x" && tables.FindColumn(c.labels, "y") >= 0
		if at != c.From && at != c.To && mayBeImpedance(label) && isPerLength(label) {
			t.Warnf("%s: column %.60q was ignored; it is per unit of length, so multiply it by the lines' lengths, or add a column \"length\" and name it as the reactance in %v",
				t.File, label, hint.GraphColumns)
			return
		}
		if at != c.From && at != c.To && mayBeImpedance(label) && !isAxis {
			t.Warnf("%s: column %.60q was ignored; to weigh each link by 1 over it, name it as the reactance in %v", t.File, label, hint.GraphColumns)
			return
		}
	}
	if c.OfGrid && c.Weight < 0 && c.Width > 2 {
		t.Warnf("%s: the branches have no reactance, so they all weigh the same; %v can name a column for it", t.File, hint.GraphColumns)
	}
}

// report tells what the columns are used for.
func (c *Edges) report(t *tables.Table) {
	uses := []input.Use{{Role: "source", At: c.From}, {Role: "target", At: c.To}, {Role: "weight", At: c.Weight}, {Role: "lag", At: c.Lag}}
	uses = append(uses, c.Branch.uses()...)
	uses = append(uses, input.Use{Role: "status", At: c.Status}, input.Use{Role: "direction", At: c.Arrow})
	isDirection := func(cell string) bool { return strings.HasSuffix(strings.ToLower(cell), "directed") }
	if c.Kind >= 0 && slices.ContainsFunc(tables.Column(c.body(t), c.Kind), isDirection) {
		uses = append(uses, input.Use{Role: "direction", At: c.Kind})
	}
	t.ReportColumns(c.labels, uses...)
}
