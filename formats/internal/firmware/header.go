// Package firmware writes weights as a C header, with the function that runs a round, and reads
// them back.
package firmware

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// linksPerLine keeps a hub's lines short.
const linksPerLine = 4

// IsHeader knows what Write has written.
func IsHeader(s *input.Source) bool { return s.StartsWith(banner) }

// Check refuses a name that C would cut short.
func Check(network *model.Network) error {
	for node := range network.Anchors() + network.Sensors() {
		if name := network.Name(node); strings.Contains(name, "\x00") {
			return fmt.Errorf("%w: a C string cannot hold the name %.60q; write .csv instead", model.ErrInvalid, name)
		}
	}
	return nil
}

// header is weights in the order of [B | P], without the links whose weight is zero.
type header struct {
	*model.Weights
	first          []int // by node, where its links begin; then their number
	mostNeighbours int
}

// array is a constant array of C.
type array struct {
	comment, declaration string
	items                tables.Section
}

// Write writes the header, with a note in its first comment.
func Write(ctx context.Context, w io.Writer, weights *model.Weights, note string, threads int) error {
	weights, err := matrices.InOrder(weights)
	if err != nil {
		return err
	}
	h := newHeader(weights)
	memory, lagTerm := 0, withoutLag
	if h.HasMemory() {
		memory, lagTerm = 1, withLag
	}
	if _, err := fmt.Fprintf(w, preamble, inComment(note), h.Anchors(), h.Sensors(), h.nodes(), max(1, h.mostNeighbours), memory, h.indexType()); err != nil {
		return err
	}
	if err := h.writeOwn(ctx, w, threads); err != nil {
		return err
	}
	for _, a := range h.arrays() {
		if err := a.write(ctx, w, threads); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(w, functions, lagTerm)
	return err
}

func newHeader(weights *model.Weights) header {
	h := header{Weights: weights, first: make([]int, weights.Anchors()+1)}
	for i := range weights.Sensors() {
		degree := 0
		for _, weight := range weights.LinkWeights(i) {
			if weight != 0 {
				degree++
			}
		}
		h.first = append(h.first, h.links()+degree)
		h.mostNeighbours = max(h.mostNeighbours, degree)
	}
	return h
}

func (h header) nodes() int { return h.Anchors() + h.Sensors() }

func (h header) links() int { return h.first[len(h.first)-1] }

// indexType goes by the least ranges that C promises.
func (h header) indexType() string {
	if max(h.nodes(), h.links()) <= math.MaxUint16 {
		return "unsigned short"
	}
	return "unsigned long"
}

func (h header) arrays() []array {
	appendIndex := func(out []byte, index int) []byte { return strconv.AppendInt(out, int64(index), 10) }
	arrays := []array{
		{"The nodes' names, in UTF-8.", "char *const hdc_names[HDC_NODES]",
			oneALine(h.nodes(), func(out []byte, node int) []byte { return appendString(out, h.Name(node)) })},
		{"The links into a node are those from hdc_first[node] up to hdc_first[node + 1].", "hdc_index hdc_first[HDC_NODES + 1]",
			oneALine(len(h.first), func(out []byte, node int) []byte { return appendIndex(out, h.first[node]) })},
		{"By link, the node that is heard.", "hdc_index hdc_neighbours[]",
			h.byLink(func(out []byte, node int, _ float64) []byte { return appendIndex(out, node) })},
		{"By link, the weight on what is heard.", "hdc_real hdc_weights[]",
			h.byLink(func(out []byte, _ int, weight float64) []byte { return appendReal(out, weight) })},
		{"By node, the weight on its own state.", "hdc_real hdc_self_weights[HDC_NODES]", h.byNode(1, h.SelfWeights())},
	}
	if h.HasMemory() {
		arrays = append(arrays, array{"By node, the weight on its own state of the round before.", "hdc_real hdc_lag_weights[HDC_NODES]", h.byNode(0, h.LagWeights())})
	}
	return arrays
}

func oneALine(count int, appendItem func(out []byte, item int) []byte) tables.Section {
	return tables.Section{Items: count, Cells: 1, Format: func(out []byte, item int) []byte {
		return append(appendItem(append(out, "    "...), item), ",\n"...)
	}}
}

func (h header) byNode(ofAnchor float64, ofSensors []float64) tables.Section {
	return oneALine(h.nodes(), func(out []byte, node int) []byte {
		if node < h.Anchors() {
			return appendReal(out, ofAnchor)
		}
		return appendReal(out, ofSensors[node-h.Anchors()])
	})
}

func (h header) byLink(appendLink func(out []byte, node int, weight float64) []byte) tables.Section {
	if h.links() == 0 { // C has no empty arrays
		return oneALine(1, func(out []byte, _ int) []byte { return appendLink(out, 0, 0) })
	}
	return tables.BySensor(h.Network, func(out []byte, i int) []byte {
		sensor, written := h.Anchors()+i, 0
		out = fmt.Appendf(out, "    /* node %d */", sensor)
		for node, weight := range h.Row(i) {
			if node == sensor {
				continue
			}
			if written > 0 && written%linksPerLine == 0 {
				out = append(out, "\n       "...)
			}
			out = append(appendLink(append(out, ' '), node, weight), ',')
			written++
		}
		return append(out, '\n')
	})
}

func (a array) write(ctx context.Context, w io.Writer, threads int) error {
	if _, err := fmt.Fprintf(w, "\n/* %s */\nstatic const %s = {\n", a.comment, a.declaration); err != nil {
		return err
	}
	if err := a.items.Write(ctx, w, threads); err != nil {
		return err
	}
	_, err := io.WriteString(w, "};\n")
	return err
}
