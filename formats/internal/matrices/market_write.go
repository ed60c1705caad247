package matrices

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// WriteMarket writes Matrix Market's coordinate form.
func WriteMarket(ctx context.Context, w io.Writer, m mat.Matrix) error {
	if absent.Matrix(m) {
		return fmt.Errorf("%w: the matrix is nil", model.ErrInvalid)
	}
	rows, cols := m.Dims()
	_, symmetric := m.(mat.Symmetric)
	var entries []entry
	add := func(i, j int, v float64) {
		if v != 0 && (j <= i || !symmetric) {
			entries = append(entries, entry{int32(i), int32(j), v})
		}
	}
	if sparse, ok := m.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(add)
	} else {
		for at := range rows * cols {
			add(at/cols, at%cols, m.At(at/cols, at%cols))
		}
	}
	if at := slices.IndexFunc(entries, func(e entry) bool { return !vec.Finite(e.Value) }); at >= 0 {
		return fmt.Errorf("%w: entry (%d, %d) is %g", model.ErrInvalid, entries[at].Row+1, entries[at].Col+1, entries[at].Value)
	}
	head := bufio.NewWriter(w)
	fmt.Fprintln(head, "%%MatrixMarket matrix coordinate real", map[bool]string{false: "general", true: "symmetric"}[symmetric])
	fmt.Fprintln(head, rows, cols, len(entries))
	if err := head.Flush(); err != nil {
		return err
	}
	return tables.Section{Items: len(entries), Cells: 3, Format: func(out []byte, at int) []byte {
		return appendEntry(out, int(entries[at].Row), int(entries[at].Col), entries[at].Value)
	}}.Write(ctx, w, 0)
}

func appendEntry(out []byte, i, j int, v float64) []byte {
	return append(tables.AppendNumber(appendIndex(appendIndex(out, i), j), v), '\n')
}

// appendIndex appends a zero-based index as Matrix Market counts it, and a space.
func appendIndex(out []byte, index int) []byte {
	return append(strconv.AppendInt(out, int64(index)+1, 10), ' ')
}

const matrixPreamble = `%%%%MatrixMarket matrix coordinate real general
%% [B | P]: row i is the sensor of column %d+i, and holds its weight on each node.
%% The columns, in order:
`

// WriteWeights writes [B | P] in Matrix Market, with the names in its comments.
func WriteWeights(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	if err := weights.Validate(); err != nil {
		return err
	}
	if weights.HasMemory() {
		return fmt.Errorf("%w: Matrix Market holds only [B | P], not weights with memory; write them as CSV", model.ErrInvalid)
	}
	weights, err := InOrder(weights)
	if err != nil {
		return err
	}
	entries := 0
	for i := range weights.Sensors() {
		for range weights.Row(i) {
			entries++
		}
	}
	nodes := weights.Anchors() + weights.Sensors()
	if _, err := fmt.Fprintf(w, matrixPreamble, weights.Anchors()); err != nil {
		return err
	}
	comments := tables.Section{Items: nodes, Cells: 3, Format: func(out []byte, node int) []byte { return appendNodeComment(out, weights.Network, node) }}
	if err := comments.Write(ctx, w, threads); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(w, weights.Sensors(), nodes, entries); err != nil {
		return err
	}
	return tables.BySensor(weights.Network, func(out []byte, i int) []byte {
		for node, weight := range weights.Row(i) {
			out = appendEntry(out, i, node, weight)
		}
		return out
	}).Write(ctx, w, threads)
}

func appendNodeComment(out []byte, network *model.Network, node int) []byte {
	role := "% sensor "
	if node < network.Anchors() {
		role = "% anchor "
	}
	out = appendIndex(append(out, role...), node)
	name := network.Name(node)
	for ; len(name) > marketNameBytes; name = name[marketNameBytes:] {
		out = append(strconv.AppendQuote(out, name[:marketNameBytes]), "\n% + "...)
	}
	return append(strconv.AppendQuote(out, name), '\n')
}
