package formats

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hdc/hdc/model"
)

// namelessRows gives the row of each of the network's nodes in a range, for a table of
// count rows without names.
func namelessRows(count int, network *model.Network, from, to int) ([]int, error) {
	if count == 1 && to-from == 1 {
		return []int{0}, nil
	}
	// The table is for the range alone if it has that many rows, and else for all nodes.
	first, last := 0, network.Anchors()+network.Sensors()
	if count == to-from {
		first, last = from, to
	}
	if count < last-first {
		return nil, fmt.Errorf("the rows have no names, and there are %d of them for %d nodes", count, to-from)
	}
	numbers := make([]int, last-first)
	for i := range numbers {
		name := network.Name(first + i)
		number, err := strconv.Atoi(name)
		if err != nil || strconv.Itoa(number) != name {
			return nil, fmt.Errorf("the rows have no names, and node %.60q has no number to find its row by; start each row with its node's name", name)
		}
		numbers[i] = number
	}
	sorted := slices.Sorted(slices.Values(numbers))
	least, most := sorted[0], sorted[len(sorted)-1]
	rows := numbers[from-first : to-first]
	for i, number := range rows {
		switch {
		case count == len(sorted):
			rows[i], _ = slices.BinarySearch(sorted, number)
		case least == 0 && most < count:
		case least > 0 && most == count:
			rows[i]--
		default:
			return nil, fmt.Errorf("the %d rows have no names, and the %d nodes from %d to %d do not show which is whose; start each row with its node's name",
				count, len(sorted), least, most)
		}
	}
	return rows, nil
}
