package foreign

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/hdc/hdc/formats/internal/input"
)

// metisGraph is the beginning of a file, read as METIS. The format has no banner:
// a line "n m [fmt [ncon]]" is followed by the neighbours of nodes 1 to n.
type metisGraph struct {
	nodes, links int
	skip, stride int     // of the numbers on a line, to pass over weights
	neighbours   [][]int // by node − 1, sorted
	entries      int
	ragged       bool
}

// IsMETIS is true only if the lines at hand list one another mutually, which an
// edge list does not by chance. Where the file could be a table, a layout settles it.
func IsMETIS(s *input.Source) bool {
	head := s.Pending
	if !s.AtEOF {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	var g metisGraph
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if bytes.HasPrefix(line, []byte("%")) || len(line) == 0 && len(g.neighbours) == g.nodes {
			continue
		}
		numbers, whole := wholeNumbers(line)
		if !whole || g.nodes == 0 && !g.setHeader(numbers) {
			return false
		} else if g.neighbours == nil {
			g.neighbours = [][]int{}
		} else if !g.addLine(numbers) {
			return false
		}
	}
	pairs, mutual := g.mutualPairs(s.AtEOF)
	switch {
	case !mutual, g.entries == 0, !g.ragged && s.Layout != "":
		return false
	case s.AtEOF:
		return g.ragged || g.entries == 2*g.links && len(g.neighbours) == g.nodes
	}
	return g.entries <= 2*g.links && (pairs > 0 || g.ragged || g.nodes*len(g.neighbours[0]) == 2*g.links)
}

func wholeNumbers(line []byte) (numbers []int, whole bool) {
	for word := range bytes.FieldsSeq(line) {
		number, err := strconv.Atoi(string(word))
		if err != nil || number < 0 {
			return nil, false
		}
		numbers = append(numbers, number)
	}
	return numbers, true
}

// setHeader reads fmt's digits: whether there are node sizes, node weights and link weights.
func (g *metisGraph) setHeader(numbers []int) bool {
	if len(numbers) < 2 || len(numbers) > 4 {
		return false
	}
	numbers = append(numbers, 0, 0)
	digits, weights := numbers[2], min(max(numbers[3], 1), input.MaxRowBytes)
	g.nodes, g.links = numbers[0], numbers[1]
	g.skip, g.stride = digits/100+digits/10%10*weights, 1+digits%10
	return g.nodes > 0 && slices.Contains([]int{0, 1, 10, 11, 100, 101, 110, 111}, digits)
}

func (g *metisGraph) addLine(numbers []int) bool {
	node := len(g.neighbours) + 1
	if node > g.nodes || len(numbers) < g.skip || (len(numbers)-g.skip)%g.stride != 0 {
		return false
	}
	var list []int
	for entry := range slices.Chunk(numbers[g.skip:], g.stride) {
		if entry[0] < 1 || entry[0] > g.nodes || entry[0] == node {
			return false
		}
		list = append(list, entry[0])
	}
	slices.Sort(list)
	g.neighbours, g.entries = append(g.neighbours, list), g.entries+len(list)
	g.ragged = g.ragged || len(list) > 0 && len(list) != len(g.neighbours[0])
	return true
}

// mutualPairs counts the entries that the other node's line confirms, and says
// whether all that could be confirmed are.
func (g *metisGraph) mutualPairs(complete bool) (pairs int, mutual bool) {
	for i, list := range g.neighbours {
		for _, other := range list {
			if other <= len(g.neighbours) {
				if _, found := slices.BinarySearch(g.neighbours[other-1], i+1); !found {
					return 0, false
				}
				pairs++
			} else if complete {
				return 0, false
			}
		}
	}
	return pairs, true
}
