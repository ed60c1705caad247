package metis

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

// A file with faults is still METIS, for the reader to say what they are, if
// leastConfirmed entries are confirmed, and confirmedPerFault for each that is not.
const (
	leastConfirmed    = 16
	confirmedPerFault = 3
)

// sample is the beginning of a file, read as METIS up to the first line that is not.
type sample struct {
	header
	neighbours [][]neighbour // by node
	entries    int
	ragged     bool
	broken     bool // whether there is such a line
}

// Matches tells METIS, which has no banner, by lines that list one another
// mutually, which an edge list does not by chance. Where the file could be a
// table, a layout settles it.
func Matches(s *input.Source) bool {
	head := s.Pending
	if !s.AtEOF {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	g := readSample(head)
	if g.entries == 0 || s.Layout == input.AdjacencyList || s.GraphColumns != (input.GraphColumns{}) {
		return false
	}
	confirmed, denied, beyond := g.countMutual()
	countsAgree := g.entries == 2*g.links && len(g.neighbours) == g.nodes
	switch {
	case s.Layout != "":
		return g.ragged && !g.broken && denied == 0 && (countsAgree || !s.AtEOF && confirmed >= leastConfirmed)
	case confirmed >= max(leastConfirmed, confirmedPerFault*denied):
		return true
	case g.broken:
		return false
	case denied > 0:
		return g.ragged && countsAgree && confirmed > denied
	case s.AtEOF:
		return beyond == 0 && (g.ragged || countsAgree)
	}
	return g.entries <= 2*g.links && (confirmed > 0 || g.ragged || g.nodes*len(g.neighbours[0]) == 2*g.links)
}

func readSample(head []byte) (g sample) {
	for text := range bytes.Lines(head) {
		var err error
		switch line := strings.TrimSpace(string(text)); {
		case isComment(line), line == "" && len(g.neighbours) == g.nodes:
		case g.nodes == 0:
			g.header, err = parseHeader(line)
			g.broken = err != nil
		default:
			g.broken = !g.add(line)
		}
		if g.broken {
			break
		}
	}
	return g
}

func (g *sample) add(line string) bool {
	node := len(g.neighbours)
	list, err := g.parseLine(line, nil)
	if err != nil || node == g.nodes || includes(list, node) {
		return false
	}
	g.neighbours, g.entries = append(g.neighbours, list), g.entries+len(list)
	g.ragged = g.ragged || len(list) > 0 && len(list) != len(g.neighbours[0])
	return true
}

// countMutual sorts the entries by what the other node's line says of them.
func (g *sample) countMutual() (confirmed, denied, beyond int) {
	for node, list := range g.neighbours {
		for _, other := range list {
			switch {
			case int(other.node) >= len(g.neighbours):
				beyond++
			case includes(g.neighbours[other.node], node):
				confirmed++
			default:
				denied++
			}
		}
	}
	return confirmed, denied, beyond
}

func includes(list []neighbour, node int) bool {
	_, found := slices.BinarySearchFunc(list, node, func(n neighbour, node int) int { return cmp.Compare(int(n.node), node) })
	return found
}
