package terminal

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/internal/hint"
)

func TestWarningsAndErrorsNameFlags(t *testing.T) {
	var stdout, stderr strings.Builder
	c := New(nil, &stdout, &stderr)
	c.JSON = true
	c.Pass([]hint.Message{hint.Sprintf("mind %v", hint.Directed)})
	c.Finish(nil, hint.Errorf("try %v", hint.Directed))
	for _, said := range []string{stdout.String(), stderr.String()} {
		if !strings.Contains(said, "mind --directed") || !strings.Contains(said, "try --directed") {
			t.Errorf("got %s", said)
		}
	}
}
