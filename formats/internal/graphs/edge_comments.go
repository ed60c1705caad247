package graphs

import (
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
)

// isCommentedOut holds for a row such as "#a c", where a is a node and #a is none.
func isCommentedOut(cells []string, known func(string) bool) bool {
	return cells[0] != "" && !known(cells[0]) && known(cells[0][1:])
}

// dropCommentedLinks looks, once all names are known, at those that began a row with # or %.
// Such a name is a node's if it is also some link's target.
func (e *edgeReader) dropCommentedLinks(g *File) {
	if len(e.marked) == 0 {
		return
	}
	receives, commented := g.Receivers(), make([]bool, g.Names.Len())
	var dropped, doubted []string
	for node := range g.Names.Len() {
		name := g.Names.At(node)
		if !e.marked[name] || receives[node] {
			continue
		}
		if _, bare := g.Names.Index(name[1:]); bare {
			commented[node], dropped = true, append(dropped, name)
		} else {
			doubted = append(doubted, name)
		}
	}
	if len(doubted) > 0 && !tables.Most(tables.Column(e.Sample, 0), func(cell string) bool { return e.marked[cell] }) {
		e.Warnf("%s: the rows that begin with %s were taken for links; a comment needs a space after its mark", e.File, naming.List(len(doubted), func(i int) string { return doubted[i] }))
	}
	if len(dropped) > 0 {
		e.Warnf("%s: the rows that begin with %s were taken for comments; put a name in quotes if it begins so", e.File, naming.List(len(dropped), func(i int) string { return dropped[i] }))
		g.keepLinks(func(at int) bool { return !commented[g.Links[at].Source] })
		g.dropUnlinkedNodes()
	}
}
