package formats

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/hdc/hdc/model"
)

// WriteWeights writes the nonzero weights as source,target,weight rows: the
// sensor target multiplies what it hears from source by weight. A sensor with
// none gets a row to itself with weight 0, so the anchors are the nodes that
// are never a target.
func WriteWeights(ctx context.Context, w io.Writer, weights *model.Weights, opts WriteOptions) error {
	if err := weights.Validate(); err != nil {
		return err
	}
	network, appendNode := weights.Network, nodeWriter(weights.Network, opts.Threads)
	return writeCSV(ctx, w, []string{"source", "target", "weight"}, bySensor(network, func(out []byte, i int) []byte {
		start, sensor := len(out), network.Anchors()+i
		for node, weight := range weights.Row(i) {
			out = append(appendNode(append(appendNode(out, node), ','), sensor), ',')
			out = append(appendNumber(out, weight), '\n')
		}
		if len(out) == start {
			out = append(appendNode(append(appendNode(out, sensor), ','), sensor), ",0\n"...)
		}
		return out
	}), opts.Threads)
}

const matrixPreamble = `%%%%MatrixMarket matrix coordinate real general
%% [B | P]: row i is the sensor of column %d+i, and holds its weight on each node.
%% The columns, in order:
`

// WriteWeightsMatrix writes the M×(K+M) matrix [B | P] in Matrix Market's
// coordinate form. A comment such as
//
//	% anchor 1 "gateway"
//
// names each column, with Go's string escapes. A long name goes on in comments
// that start with "% +".
func WriteWeightsMatrix(ctx context.Context, w io.Writer, weights *model.Weights, opts WriteOptions) error {
	if err := weights.Validate(); err != nil {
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
	comments := section{nodes, 3, func(out []byte, node int) []byte { return appendNodeComment(out, weights.Network, node) }}
	if err := comments.write(ctx, w, opts.Threads); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(w, weights.Sensors(), nodes, entries); err != nil {
		return err
	}
	return bySensor(weights.Network, func(out []byte, i int) []byte {
		for node, weight := range weights.Row(i) {
			out = appendEntry(out, i, node, weight)
		}
		return out
	}).write(ctx, w, opts.Threads)
}

func appendNodeComment(out []byte, network *model.Network, node int) []byte {
	// Lines may have 1024 characters, and an escaped byte takes up to four.
	const piece = 240
	role := "% sensor "
	if node < network.Anchors() {
		role = "% anchor "
	}
	out = appendIndex(append(out, role...), node)
	name := network.Name(node)
	for ; len(name) > piece; name = name[piece:] {
		out = append(strconv.AppendQuote(out, name[:piece]), "\n% + "...)
	}
	return append(strconv.AppendQuote(out, name), '\n')
}
