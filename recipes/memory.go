package recipes

import (
	"fmt"

	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

// What the memory is taken for.
const (
	numberBytes = 8
	// linkBytes is for a link in a graph, in its renumbered copy and in the network.
	linkBytes = 24
	// inversionBands are the factor, the reference, the best iterate, the five bands
	// of an inversion, and the extended one, which is four times as wide.
	inversionBands = 12
)

// requireMemory refuses a problem that is too large for this process.
func requireMemory(what string, bytes float64) error {
	if err := memory.Check(what, bytes); err != nil {
		return fmt.Errorf("%w: %w", model.ErrInvalid, err)
	}
	return nil
}

// requireTargetMemory asks for so many matrices of the size of the network's target, and for other bytes.
func requireTargetMemory(network *model.Network, copies, other float64) error {
	m, k := network.Sensors(), network.Anchors()
	return requireMemory(fmt.Sprintf("a target for %d sensors and %d anchors", m, k), copies*numberBytes*float64(m)*float64(k)+other)
}
