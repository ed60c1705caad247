package terminal

import (
	"fmt"
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// orderInSummary is how many of a matrix's columns a summary names.
const orderInSummary = 30

// AdmitWeights checks, before the work, that the outputs can take a network's weights.
// If one has no place for names, the result will give the order of the nodes.
func (c *Console) AdmitWeights(network *model.Network, outputs ...*output.File) error {
	for _, out := range outputs {
		if err := out.CheckHolds(network); err != nil {
			return err
		}
		if output.WeightsFormat(out.Path) == formats.NPY {
			c.nodeOrder = formats.MatrixOrder(network)
		}
	}
	return nil
}

func printOrder(w io.Writer, order []string) {
	if len(order) == 0 {
		return
	}
	shown := order[:min(len(order), orderInSummary)]
	phrases := []string{"of the nodes in the .npy:"}
	for _, name := range shown[:len(shown)-1] {
		phrases = append(phrases, Printable(name)+",")
	}
	phrases = append(phrases, Printable(shown[len(shown)-1]))
	if more := len(order) - len(shown); more > 0 {
		phrases = append(phrases, fmt.Sprintf("and %d more;", more), "--json lists all,", "and a .npz keeps them")
	}
	printPhrases(w, padLabel("order"), phrases)
}
