package solving

import (
	"fmt"
	"strings"
)

// Phases is the iterations of each method that took part, for a backend that joins several.
type Phases struct {
	ADMM          int `json:"admm,omitempty"`
	InteriorPoint int `json:"interior_point,omitempty"`
	ActiveSet     int `json:"active_set,omitempty"`
}

func (p Phases) String() string {
	names := []string{"ADMM", "interior point", "active set"}
	var parts []string
	for at, iterations := range []int{p.ADMM, p.InteriorPoint, p.ActiveSet} {
		if iterations > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", iterations, names[at]))
		}
	}
	return strings.Join(parts, ", ")
}
