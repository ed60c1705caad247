package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestColumnsAreNamedAndReported(t *testing.T) {
	graph := WriteFile(t, t.TempDir(), "g.csv", "owner,p,q,X1,on\nme,A,s,0.25,1\nme,s,B,0.75,1\nme,s,B,0.1,0\n")
	target := []string{"target", "harmonic", "--graph", graph, "--anchors", "A,B", "--graph-columns", "p,q,reactance=X1,status=5"}
	shares := strings.Split(strings.Fields(Expect(t, exit.Done, append(target, "--out", "-")...).Stdout)[1], ",")
	if share := ParseFloat(t, shares[1]); share < 0.7499 || share > 0.7501 {
		t.Errorf("the shares are %v", shares)
	}
	summary := strings.Join(strings.Fields(Expect(t, exit.Done, target...).Stdout), " ")
	if !strings.Contains(summary, "source = p, target = q, reactance = X1, status = on, 1 other ignored") {
		t.Error(summary)
	}
	var object struct {
		Kind    string
		Columns []struct {
			Used    map[string]string
			Ignored []string
		} `json:"columns_used"`
	}
	err := json.Unmarshal([]byte(Expect(t, exit.Done, append(target, "--json")...).Stdout), &object)
	if got := fmt.Sprint(object); err != nil || got != "{harmonic [{map[reactance:X1 source:p status:on target:q] [owner]}]}" {
		t.Errorf("the JSON has %s: %v", got, err)
	}
	for _, list := range []string{"p", "p,q,X1,on", "p,,q", "colour=p", ""} {
		if got := Expect(t, exit.Invalid, "target", "harmonic", "--graph", graph, "--anchors", "A,B", "--graph-columns", list); !strings.Contains(got.Stderr, "--graph-columns") {
			t.Errorf("%q: %s", list, got.Stderr)
		}
	}
}
