package formatstest

import (
	"errors"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
)

// WantSketches takes texts, each with its sketch or the beginning of its error.
func WantSketches(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		g, err := GraphFromText(t.Context(), c[0])
		if got := Sketch(g, err); got != c[1] && (err == nil || !strings.HasPrefix(got, c[1])) {
			t.Errorf("%.200q\n got %.200s\nwant %s", c[0], got, c[1])
		}
	}
}

// FuzzGraphs wants a sound graph, or an error that names the file.
func FuzzGraphs(f *testing.F, seeds [][2]string) {
	for _, seed := range seeds {
		f.Add(seed[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := GraphFromText(t.Context(), text)
		if _, named := errors.AsType[*formats.Error](err); named {
			return
		}
		Must(t, err)
		for _, l := range g.Links {
			if min(l.Source, l.Target) < 0 || int(max(l.Source, l.Target)) >= g.Names.Len() || g.Weights != nil && len(g.Weights) != len(g.Links) {
				t.Fatalf("link %v of %d, with %d nodes and %d weights", l, len(g.Links), g.Names.Len(), len(g.Weights))
			}
		}
	})
}
