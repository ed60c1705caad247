package programs

import (
	"fmt"
	"iter"
	"strconv"
	"unicode/utf8"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// Legend gives the comments that turn a solver's answer into weights.
func Legend(program *model.Program) iter.Seq[string] {
	return func(yield func(string) bool) {
		if program == nil || program.Problem() == nil || !yield("Lines below: node NUMBER NAME, and weight SOURCE TARGET = its value.") {
			return
		}
		network := program.Problem().Network
		for node := range network.Anchors() + network.Sensors() {
			for name := network.Name(node); name != ""; {
				piece := firstPiece(name)
				name = name[len(piece):]
				if !yield(fmt.Sprintf("node %d %+q", node, piece)) {
					return
				}
			}
		}
		for i := range network.Sensors() {
			target := network.Anchors() + i
			for _, source := range network.Hears(i) {
				if !yield(weightLine(network, program, int(source), target)) {
					return
				}
			}
			if !yield(weightLine(network, program, target, target)) {
				return
			}
		}
	}
}

// firstPiece is as much of a name as fits one comment, even if all is escaped.
func firstPiece(name string) string {
	for at := range name {
		if at > legendNameBytes-utf8.UTFMax {
			return name[:at]
		}
	}
	return name
}

func weightLine(network *model.Network, program *model.Program, source, target int) string {
	link := "weight " + strconv.Itoa(source) + " " + strconv.Itoa(target)
	terms, _ := program.WeightTerms(network.Name(source), network.Name(target)) // the link is the network's own
	if len(terms) == 1 {
		return link + " = " + string(tables.AppendNumber(nil, terms[0].Coef)) + " * x" + strconv.Itoa(terms[0].Var)
	}
	return link + " = x" + strconv.Itoa(terms[0].Var) + " - x" + strconv.Itoa(terms[1].Var)
}
