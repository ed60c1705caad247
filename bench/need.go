package bench

import (
	"fmt"

	"github.com/hdc/hdc/internal/linalg/harmonic"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

// What the memory is taken for.
const (
	numberBytes = 8
	nodeBytes   = 160 // its place, its name and their indexes
	linkBytes   = 16  // in the list, and both ways in the network
	// coefficientBytes is for a coefficient of the whole program, with its index, in
	// the rows for both signs and in the backend's copy.
	coefficientBytes = 64
)

// requireMemory refuses a problem that is too large for this process.
func requireMemory(what string, bytes float64) error {
	if err := memory.Check(what, bytes); err != nil {
		return fmt.Errorf("%w: %w", model.ErrInvalid, err)
	}
	return nil
}

// bytesNeeded estimates the most memory that Generate holds at once.
func (s Spec) bytesNeeded() float64 {
	nodes := float64(s.Sensors) + float64(s.Anchors)
	entries := s.entries()
	links := min(nodes/2, float64(s.Sensors)) * min(s.Degree, nodes) // those between anchors are left out
	numbers := entries
	switch s.Family {
	case "planted":
		anchorLinks := plantedHearing * entries
		numbers += 2*links + anchorLinks // the weights
		links += anchorLinks
	case "local":
		numbers *= 4 // with their indices, and the problem's copy of both
	case "diffusion":
		numbers = harmonic.Bytes(float64(s.Sensors), float64(s.Anchors), 2*links) / numberBytes
	}
	return nodeBytes*nodes + linkBytes*links + numberBytes*numbers
}

// programBytes estimates the memory for the whole program, in which each link
// between sensors has a coefficient for each anchor.
func programBytes(problem *model.Problem) float64 {
	terms := float64(problem.Sensors())
	for i := range problem.Sensors() {
		for _, node := range problem.Hears(i) {
			if int(node) >= problem.Anchors() {
				terms++
			}
		}
	}
	return coefficientBytes * terms * float64(problem.TargetWidth())
}
