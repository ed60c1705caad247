package terminal

import (
	"io"

	"github.com/hdc/hdc/consensus"
)

// PrintSettling prints the true rounds and the peak, if the weights settle.
func PrintSettling(w io.Writer, s *consensus.Settling) {
	if s == nil || !Number(s.Rounds).Finite() {
		return
	}
	about, atLeast := "", ""
	if s.Estimate {
		about, atLeast = "about ", "≥ "
	}
	PrintField(w, "rounds", "%-12s until the worst initial error has shrunk by 1e-6", about+Number(s.Rounds).String())
	PrintField(w, "peak", "%-12s the most that an error can grow on the way", atLeast+Number(s.Peak).String())
}
