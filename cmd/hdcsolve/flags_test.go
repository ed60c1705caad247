package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestColdStartsTakeMoreIterations(t *testing.T) {
	iterations := func(flag string) int {
		var got struct{ Iterations int }
		stdout := Expect(t, exit.Done, OnExample("front", "--points", "11", "--json", flag)...).Stdout
		if err := json.Unmarshal([]byte(stdout), &got); err != nil {
			t.Fatal(err)
		}
		return got.Iterations
	}
	if warm, cold := iterations("--cold=false"), iterations("--cold"); cold <= warm {
		t.Errorf("%d iterations cold, and %d warm", cold, warm)
	}
}

// The codes are spelled out, since scripts know them as numbers.
func TestExitCodesKeepTheirValues(t *testing.T) {
	got := []int{exit.Done, exit.Failed, exit.Invalid, exit.Unreachable, exit.Stopped, exit.ClosedPipe}
	if want := []int{0, 1, 2, 3, 4, 141}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSpellingsOfOneCommandLineAgree(t *testing.T) {
	for line, others := range map[string][]string{
		"help":              {"", "-h", "--help", "-q", "help -q"},
		"help --json":       {"--json", "--json --help", "-h --json"},
		"help solve --json": {"--json solve -h", "--help solve --json", "solve extra --json -qh"},
		"version --json":    {"--version --json", "--json -q --version", "--json version"},
	} {
		want := Expect(t, exit.Done, strings.Fields(line)...)
		for _, other := range others {
			if got := Expect(t, exit.Done, strings.Fields(other)...); got != want || got.Stdout == "" {
				t.Errorf("%q prints %+v, unlike %q", other, got, line)
			}
		}
	}
}
