package formats

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"sync/atomic"

	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/vec"
	"github.com/hdc/hdc/model"
)

// WriteWeights writes the nonzero weights as source,target,weight rows: the
// sensor target multiplies what it hears from source by weight. A sensor with
// none gets a row to itself with weight 0, so the anchors are the nodes that
// are never a target.
func WriteWeights(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	if _, err := countWeights(weights, threads); err != nil {
		return err
	}
	network, appendNode := weights.Network, nodeWriter(weights.Network, threads)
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
	}), threads)
}

// countWeights counts the nonzero weights, which must be finite.
func countWeights(weights *model.Weights, threads int) (int, error) {
	var total atomic.Int64
	err := parallel.Try(threads, weights.Sensors(), 1<<14, func(_, lo, hi int) error {
		var count uint64
		for i := lo; i < hi; i++ {
			self := weights.SelfWeights()[i]
			spoilt := 0 * self // NaN, if a weight is not finite
			count += isNonzero(self)
			for _, weight := range weights.LinkWeights(i) {
				count, spoilt = count+isNonzero(weight), spoilt+0*weight
			}
			if spoilt != 0 {
				return notFinite(weights, i)
			}
		}
		total.Add(int64(count))
		return nil
	})
	return int(total.Load()), err
}

// isNonzero is 1 or 0. It has no branch, since zeros fall at random.
func isNonzero(v float64) uint64 { return min(math.Float64bits(v)<<1, 1) }

func notFinite(weights *model.Weights, sensor int) error {
	for node, weight := range weights.Row(sensor) {
		if !vec.Finite(weight) {
			return fmt.Errorf("%w: the weight from %q to %q is %g", model.ErrInvalid, weights.Name(node), weights.SensorName(sensor), weight)
		}
	}
	return nil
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
func WriteWeightsMatrix(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	entries, err := countWeights(weights, threads)
	if err != nil {
		return err
	}
	nodes := weights.Anchors() + weights.Sensors()
	if _, err := fmt.Fprintf(w, matrixPreamble, weights.Anchors()); err != nil {
		return err
	}
	comments := section{nodes, 3, func(out []byte, node int) []byte { return appendNodeComment(out, weights.Network, node) }}
	if err := comments.write(ctx, w, threads); err != nil {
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
	}).write(ctx, w, threads)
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
