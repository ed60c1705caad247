package graphs

import (
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// respellNumbers names a node 1 where pandas has written 1.0, or NumPy 1.000e+00. Names
// stay as they are if they all end in .0 or the anchors are spelt like them, and if
// any is a true fraction, as among 1.0, 1.1 and 1.2.
func (g *File) respellNumbers(opts input.Options) {
	var floats, scaled, integers int
	for node := range g.Names.Len() {
		switch name := g.Names.At(node); {
		case strings.IndexByte(name, '.') < 0:
		case naming.AsInteger(name) != name:
			floats++
			scaled += strings.Count(strings.ToLower(name), "e")
		case tables.LooksNumeric(name):
			return
		}
	}
	if floats == 0 {
		return
	}
	names, number, twice := new(model.Names), make([]int32, g.Names.Len()), -1
	for node := range number {
		name := g.Names.At(node)
		if tables.IsInteger(name) {
			integers++
		}
		same, added := names.Add(naming.AsInteger(name))
		if !added && twice < 0 {
			twice = same
		}
		number[node] = int32(same)
	}
	anchorsAreFloats := slices.ContainsFunc(opts.Anchors, func(anchor string) bool { return naming.AsInteger(anchor) != anchor })
	if twice >= 0 {
		opts.Warnf("%s: numbers that are spelt in two ways, such as %s and %[2]s.0, were taken for one node", g.FileName, names.At(twice))
	} else if anchorsAreFloats || opts.Anchors == nil && integers == 0 && scaled == 0 {
		return
	}
	g.relabel(names, number)
}

// relabel moves the links, in place, onto other names.
func (g *File) relabel(names *model.Names, number []int32) {
	for i, l := range g.Links {
		g.Links[i] = model.Link{Source: number[l.Source], Target: number[l.Target]}
	}
	g.Names = names
}

// keepLinks drops the other links. keep may look at the link that it is asked about.
func (g *File) keepLinks(keep func(at int) bool) {
	kept := 0
	for at := range g.Links {
		if !keep(at) {
			continue
		}
		g.Links[kept] = g.Links[at]
		if g.Weights != nil {
			g.Weights[kept] = g.Weights[at]
		}
		kept++
	}
	g.Links, g.Weights = g.Links[:kept], g.Weights[:min(kept, len(g.Weights))]
}

// dropUnlinkedNodes numbers the others as the links name them.
func (g *File) dropUnlinkedNodes() {
	names, number := new(model.Names), slices.Repeat([]int32{-1}, g.Names.Len())
	for _, l := range g.Links {
		for _, node := range [2]int32{l.Source, l.Target} {
			if number[node] < 0 {
				next, _ := names.Add(g.Names.At(int(node)))
				number[node] = int32(next)
			}
		}
	}
	g.relabel(names, number)
}
