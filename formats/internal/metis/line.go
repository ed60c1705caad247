package metis

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// header is the first line.
type header struct {
	nodes, links int
	nodeValues   int  // a size and weights, which stand before a node's neighbours
	weighted     bool // whether a weight follows each neighbour
}

// neighbour is an entry on a node's line.
type neighbour struct {
	node   int32 // from 0
	weight float64
}

func compareNeighbours(a, b neighbour) int {
	return cmp.Or(cmp.Compare(a.node, b.node), cmp.Compare(a.weight, b.weight))
}

func isComment(line string) bool { return strings.HasPrefix(line, "%") }

var errHeader = errors.New("a METIS graph begins with the line: nodes links [fmt [ncon]]")

// parseHeader reads fmt's digits as: node sizes, node weights, link weights.
func parseHeader(line string) (header, error) {
	var numbers [4]int
	count := 0
	for word := range strings.FieldsSeq(line) {
		number, err := strconv.Atoi(word)
		if err != nil || number < 0 || count == len(numbers) {
			return header{}, errHeader
		}
		numbers[count] = number
		count++
	}
	nodes, links, digits := numbers[0], numbers[1], numbers[2]
	if count < 2 || nodes == 0 || !slices.Contains([]int{0, 1, 10, 11, 100, 101, 110, 111}, digits) {
		return header{}, errHeader
	}
	sizes, weights := digits/100, digits/10%10*min(max(numbers[3], 1), input.MaxRowBytes)
	return header{nodes: nodes, links: links, nodeValues: sizes + weights, weighted: digits%10 == 1}, nil
}

// parseLine returns a node's neighbours, sorted, in the storage of list.
func (h header) parseLine(line string, list []neighbour) ([]neighbour, error) {
	list = list[:0]
	toSkip, awaitsWeight := h.nodeValues, false
	for word := range strings.FieldsSeq(line) {
		if toSkip == 0 && !awaitsWeight {
			node, err := strconv.Atoi(word)
			if err != nil || node < 1 || node > min(h.nodes, input.MaxNodes) {
				return nil, fmt.Errorf("the neighbour %.60q is not a number from 1 to %d", word, h.nodes)
			}
			list, awaitsWeight = append(list, neighbour{node: int32(node - 1)}), h.weighted
			continue
		}
		value, err := tables.NumberStyle{}.Parse(word)
		if err != nil {
			return nil, fmt.Errorf("a weight %w", err)
		}
		if awaitsWeight {
			list[len(list)-1].weight, awaitsWeight = value, false
		} else {
			toSkip--
		}
	}
	if toSkip > 0 || awaitsWeight {
		return nil, errors.New("the line lacks a weight that the first line calls for")
	}
	slices.SortFunc(list, compareNeighbours)
	return list, nil
}
