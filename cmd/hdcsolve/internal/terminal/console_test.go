package terminal

import (
	"errors"
	"strings"
	"testing"
)

func TestWarningsAndErrorsNameFlags(t *testing.T) {
	var stdout, stderr strings.Builder
	c := New(nil, &stdout, &stderr)
	c.JSON = true
	c.Reading(0).Warn("mind Options.Directed")
	c.Finish(nil, errors.New("try Options.Directed"))
	for _, said := range []string{stdout.String(), stderr.String()} {
		if !strings.Contains(said, "mind --directed") || !strings.Contains(said, "try --directed") {
			t.Errorf("got %s", said)
		}
	}
}
