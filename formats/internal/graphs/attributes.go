package graphs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// mostAttributes bounds those of a link that are remembered, and the names of a file's.
const mostAttributes = 256

// notMeasures are numbers that tell a link apart or draw it, and that nobody takes for its weight.
var notMeasures = []string{
	"source", "target", "id", "key", "index", "edgeid", "osmid", "color", "width",
	"penwidth", "fontsize", "minlen", "arrowsize", "labelfontsize", "labeldistance", "labelangle",
}

// linkAttributes are a link's, each name once.
type linkAttributes []namedValue

func (a *linkAttributes) set(name, value string) {
	if at := slices.IndexFunc(*a, func(v namedValue) bool { return v.name == name }); at >= 0 {
		(*a)[at].value = value
	} else if len(*a) < mostAttributes || name == "weight" {
		*a = append(*a, namedValue{name, value})
	}
}

// over returns a, with the defaults for what it lacks.
func (a linkAttributes) over(defaults linkAttributes) linkAttributes {
	if len(defaults) == 0 {
		return a
	}
	merged := slices.Clone(defaults)
	for _, v := range a {
		merged.set(v.name, v.value)
	}
	return merged
}

// get prefers the name as it is to one in another case.
func (a linkAttributes) get(name string) (value string, found bool) {
	for _, v := range a {
		if v.name == name {
			return v.value, true
		} else if !found && strings.EqualFold(v.name, name) {
			value, found = v.value, true
		}
	}
	return value, found
}

// weighing is the choice of the one attribute that weighs a file's links.
type weighing struct {
	chosen  string
	numeric []string // the names of the attributes that have held numbers, and of any called weight
	missing []string // the names that the options give, and no link has had
}

func newWeighing(named input.GraphColumns) weighing {
	names := []string{named.Weight, named.Reactance, named.Status}
	return weighing{missing: slices.DeleteFunc(names, func(name string) bool { return name == "" })}
}

// addAttributed adds a link, with the weight that a table with its attributes for columns would give.
func (b *graphBuilder) addAttributed(link model.Link, twoWay bool, attributes linkAttributes) error {
	named := b.source.GraphColumns
	b.missing = slices.DeleteFunc(b.missing, func(name string) bool { _, found := attributes.get(name); return found })
	if named.Status != "" {
		status, _ := attributes.get(named.Status)
		if inService, err := dialect.IsInService(status); !inService {
			return err
		}
	}
	switch {
	case named.Reactance != "":
		text, _ := attributes.get(named.Reactance)
		if x, err := (tables.NumberStyle{}).Parse(strings.TrimSpace(text)); err == nil && !math.IsInf(1/x, 0) {
			return b.addLink(link, twoWay, strconv.FormatFloat(1/x, 'g', -1, 64))
		}
		return b.addLink(link, twoWay, "1/"+text)
	case named.Weight != "":
		b.chosen = named.Weight
	case b.Wanted != WeightsIgnored:
		for _, v := range attributes {
			b.consider(v)
		}
	}
	if b.chosen == "" {
		return b.addLink(link, twoWay, "")
	}
	text, found := attributes.get(b.chosen)
	if !found && b.source.OfMeasures {
		text = "missing" // a range or a delivery has no default
	}
	return b.addLink(link, twoWay, text)
}

// consider makes an attribute the weight if a table would prefer its name to those seen so far.
func (b *graphBuilder) consider(v namedValue) {
	if slices.Contains(b.numeric, v.name) || len(b.numeric) >= mostAttributes {
		return
	}
	if _, err := (tables.NumberStyle{}).Parse(strings.TrimSpace(v.value)); err != nil && !strings.EqualFold(v.name, "weight") {
		return
	}
	b.numeric = append(b.numeric, v.name)
	at := tables.FindWeight(b.numeric, b.source.OfRanges)
	if at < 0 {
		return
	}
	if better := b.numeric[at]; !strings.EqualFold(better, b.chosen) {
		b.chosen = better
		for i := range b.list.weights { // the earlier links lack it
			b.list.weights[i] = 1
		}
	} else if v.name == "weight" {
		b.chosen = v.name
	}
}

// reviewAttributes refuses a name that no link has, and tells of numbers that went unused.
func (b *graphBuilder) reviewAttributes() error {
	if len(b.missing) > 0 && len(b.list.links) > 0 {
		return b.source.Errorf(0, "%v names %.60q, but no link has that attribute", hint.GraphColumns, b.missing[0])
	}
	unused := slices.DeleteFunc(b.numeric, func(name string) bool { return slices.Contains(notMeasures, tables.Keyword(name)) })
	if b.chosen == "" && len(unused) > 0 && b.Wanted == WeightsKept {
		b.source.Warnf("%s: the links have no attribute \"weight\", so %s went unused; %v can name another",
			b.FileName, naming.List(len(unused), func(i int) string { return unused[i] }), hint.GraphColumns)
	}
	return nil
}
