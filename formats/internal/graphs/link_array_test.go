package graphs_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// array is a .npy file with some rows.
func array(rows int, values ...float64) string {
	header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }\n", rows, len(values)/rows)
	file, _ := binary.Append(append([]byte{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, byte(len(header)), 0}, header...), binary.LittleEndian, values)
	return string(file)
}

func TestArraysOfLinks(t *testing.T) {
	const five = "0 1 2 3 4 | 0-1 0-2 1-2 2-3 3-4"
	for _, c := range []struct {
		file   string
		layout formats.Layout
		want   string
	}{
		{array(5, 0, 1, 0, 2, 1, 2, 2, 3, 3, 4), "", five},
		{array(2, 0, 0, 1, 2, 3, 1, 2, 2, 3, 4), "", five},
		{"0 0 1 2 3\n1 2 2 3 4\n", "", five},
		{"0.0e+00,0.0e+00,1.0e+00,2.0e+00,3.0e+00\n1.0e+00,2.0e+00,2.0e+00,3.0e+00,4.0e+00\n", "", five},
		{"0 0 1\n1 2 2\n", "", "0 1 2 | 0-1 0-2 1-2"},
		{"1 2 5\n2 3 7\n", "", "1 2 3 | 1-2:5 2-3:7"},
		{array(1, 10, 9), "", "9 10 | 10-9"},
		{array(4, 10, 2, 0.5, 2, 7, 3, 7, 10, 1, 7, 0, 2), "", "0 2 7 10 | 10-2:0.5 2-7:3 7-10:1 7-0:2"},
		{array(2, 0, 1, 0.5, 1, 2, 3), "", "0 1 2 | 0-1:0.5 1-2:3"},
		{array(2, 0, 0, 1, 1, 2, 2), "", "0 1 2 | 0-1 0-2 1-2"},
		{array(2, 0, 1, 2, 1, 2, 3), "", "stdin: these 2×3 numbers may be"},
		{array(2, 0, 1, 1, 0), "", "1 2 | 2-1:1 1-2:1"},
		{array(3, 0, 2, 0, 1, 0, 0, 0, 3, 0), "", "1 2 3 | 2-1:2 1-2:1 2-3:3"},
		{array(2, 0, 1, 1, 2), "", "stdin: these 2×2 numbers may be"},
		{array(2, 0, 1, 1, 2), formats.EdgeList, "0 1 2 | 0-1 1-2"},
		{array(3, 0, 1, 0.5, 1, 2, 0.5, 2, 0, 1), "", "stdin: these 3×3 numbers may be"},
		{array(3, 0, 1, 1, 2, 2, 0), formats.Adjacency, "stdin: the matrix is 3×2"},
		{array(3, 0, 1, 1, 2.5, 2, 0), "", "stdin: link 2 of the array ends at 2.5"},
		{array(3, 0, 1, 1, 2, 2, -1), "", "stdin: link 3 of the array ends at -1"},
		{array(1, 1<<53, 1), "", "stdin: link 1 of the array ends at 9.007"},
	} {
		opts := formatstest.Piped(c.file)
		opts.Layout = c.layout
		g, err := formats.ReadGraph(t.Context(), "-", opts)
		if got := formatstest.Sketch(g, err); got != c.want && (err == nil || !strings.HasPrefix(got, c.want)) {
			t.Errorf("got %s\nwant %s", got, c.want)
		}
	}
}
