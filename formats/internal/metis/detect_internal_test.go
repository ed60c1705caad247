package metis

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/formats/internal/input"
)

func TestEdgeListsAreNotMETIS(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		n, s := 2+r.IntN(6), &input.Source{AtEOF: true}
		for range 1 + r.IntN(8) {
			from := r.IntN(n)
			s.Pending = fmt.Appendln(s.Pending, from+1, (from+1+r.IntN(n-1))%n+1)
		}
		if Matches(s) {
			t.Fatalf("%q is taken for METIS", s.Pending)
		}
	}
}
