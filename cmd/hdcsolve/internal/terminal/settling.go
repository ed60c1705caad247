package terminal

import (
	"io"
	"strconv"
	"strings"

	"github.com/hdc/hdc/consensus"
)

const (
	// nearlyOne is the factor beyond which six digits say too little of its distance from 1.
	nearlyOne = 0.9999
	// manyRounds is the first count that has too many digits for its column beside "about".
	manyRounds = 1e6
)

// FactorText keeps a factor just below 1 from showing as 1.
func FactorText(factor float64) string {
	if factor < 1 && factor > nearlyOne {
		return strconv.FormatFloat(factor, 'f', 10, 64)
	}
	return Number(factor).String()
}

// PrintSettling prints the true rounds and the peak, if the weights settle.
func PrintSettling(w io.Writer, s *consensus.Settling) {
	if s == nil || !Number(s.Rounds).Finite() {
		return
	}
	rounds, atLeast := Number(s.Rounds).String(), ""
	if s.Estimate {
		if s.Rounds >= manyRounds {
			rounds = strings.NewReplacer("e+0", "e", "e+", "e").Replace(strconv.FormatFloat(s.Rounds, 'e', 1, 64))
		}
		rounds, atLeast = "about "+rounds, "≥ "
	}
	PrintField(w, "rounds", "%-12s until the worst initial error has shrunk by 1e-6", rounds)
	PrintField(w, "peak", "%-12s the most that an error can grow on the way", atLeast+Number(s.Peak).String())
}
