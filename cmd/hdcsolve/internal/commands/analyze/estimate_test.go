package analyze

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/consensus"
)

func TestAnEstimateDoesNotDenyConvergence(t *testing.T) {
	for estimate, want := range map[bool]string{false: "converges  no\n", true: "converges  not known\n"} {
		var summary strings.Builder
		analyzeResult{SpectralRadius: 1.5, Estimate: estimate, analysis: &consensus.Analysis{}}.printRate(&summary)
		if !strings.Contains(summary.String(), want) {
			t.Errorf("estimate %v: got %q, want %q", estimate, summary.String(), want)
		}
	}
}
