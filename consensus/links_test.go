package consensus_test

import (
	"slices"
	"testing"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

func TestMissingLinksMatchByNameAndDirection(t *testing.T) {
	w := inLine(1, 3, 0.25, 0.1) // 0 → 1 ⇄ 2 ⇄ 3
	w.LinkWeights(1)[1] = 0      // 3 → 2 carries nothing, so it is never missing
	names := new(model.Names)
	for _, name := range []string{"stranger", "2", "1", "0"} {
		names.Add(name)
	}
	links := []model.Link{{Source: 3, Target: 2}, {Source: 2, Target: 1}, {Source: 0, Target: 1}}
	for directed, want := range map[bool][]model.Link{
		false: {{Source: 2, Target: 3}},
		true:  {{Source: 2, Target: 1}, {Source: 2, Target: 3}},
	} {
		got, err := consensus.MissingLinks(w, &model.Graph{Names: names, Links: links, Directed: directed})
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("directed %v: got %v, %v; want %v", directed, got, err, want)
		}
	}
}
