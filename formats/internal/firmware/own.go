package firmware

import (
	"context"
	"fmt"
	"io"

	"github.com/hdc/hdc/formats/internal/tables"
)

// longestOwnName keeps a node's name within one line. Only the tables of all nodes hold more.
const longestOwnName = 255

// writeOwn writes the part that HDC_NODE selects: each node's tables as macros, and the functions on them.
func (h header) writeOwn(ctx context.Context, w io.Writer, threads int) error {
	if _, err := io.WriteString(w, "\n#ifdef HDC_NODE\n"); err != nil {
		return err
	}
	nodes := tables.Section{Items: h.nodes(), Cells: 1 + 2*h.links()/h.nodes(), Format: h.appendOwn}
	if err := nodes.Write(ctx, w, threads); err != nil {
		return err
	}
	lagTerm := withoutLag
	if h.HasMemory() {
		lagTerm = withOwnLag
	}
	_, err := fmt.Fprintf(w, ownFunctions, lagTerm)
	return err
}

func (h header) appendOwn(out []byte, node int) []byte {
	var neighbours, weights []byte
	degree, self, lag := 0, 1.0, 0.0
	if i := node - h.Anchors(); i >= 0 {
		if self = h.SelfWeights()[i]; h.HasMemory() {
			lag = h.LagWeights()[i]
		}
		for heard, weight := range h.Row(i) {
			if heard == node {
				continue
			}
			if degree++; degree > 1 && degree%linksPerLine == 1 {
				neighbours, weights = append(neighbours, " \\\n   "...), append(weights, " \\\n   "...)
			}
			neighbours, weights = fmt.Appendf(neighbours, " %d,", heard), append(appendReal(append(weights, ' '), weight), ',')
		}
	}
	if degree == 0 { // C has no empty arrays
		neighbours, weights = []byte(" 0"), []byte(" 0")
	}
	name := h.Name(node)
	out = fmt.Appendf(out, "#if HDC_NODE == %d\n#define HDC_OWN_NAME %s\n", node, appendString(nil, name[:min(len(name), longestOwnName)]))
	out = fmt.Appendf(out, "#define HDC_OWN_DEGREE %d\n#define HDC_OWN_NEIGHBOURS%s\n#define HDC_OWN_WEIGHTS%s\n", degree, neighbours, weights)
	out = fmt.Appendf(out, "#define HDC_OWN_SELF_WEIGHT %s\n", appendReal(nil, self))
	if h.HasMemory() {
		out = fmt.Appendf(out, "#define HDC_OWN_LAG_WEIGHT %s\n", appendReal(nil, lag))
	}
	return append(out, "#endif\n"...)
}
