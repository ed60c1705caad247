package terminal

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestAFieldContinuesUnderItsLastCell(t *testing.T) {
	var got strings.Builder
	PrintField(&got, "rate", "%-12v %s", 0.5, strings.Repeat("word ", 10)+"--out FILE")
	PrintField(&got, "weights", "%s", strings.Repeat("folder/", 10)+"w.csv")
	want := "rate       0.5          " + strings.Repeat("word ", 9) + "word\n" +
		"                        --out FILE\n" +
		"weights    " + strings.Repeat("folder/", 9) + "\n" +
		"           folder/w.csv\n"
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}

func TestAnyFieldFitsAndLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "é", "e\u0301", "温", "/", " ", "  ", "--", "\n", strings.Repeat("x", 50), strings.Repeat("温", 45)}
	text := func(most int) (s string) {
		for range random.IntN(most) {
			s += pieces[random.IntN(len(pieces))]
		}
		return s
	}
	letters := func(s string) string { return strings.Join(strings.Fields(s), "") }
	for range 500 {
		label, value := strings.ReplaceAll(text(3), "\n", ""), text(40)
		var got strings.Builder
		PrintField(&got, label, "%s", value)
		if letters(got.String()) != letters(label+value) {
			t.Fatalf("%q, %q became %q", label, value, &got)
		}
		for line := range strings.SplitSeq(got.String(), "\n") {
			if len([]rune(strings.NewReplacer("温", "ww", "\u0301", "").Replace(line))) > 80 {
				t.Fatalf("%q is too wide", line)
			}
		}
	}
}

func TestWarningsAreWrappedOnlyForATerminal(t *testing.T) {
	warning := strings.Repeat("word ", 30) + "end"
	var stderr strings.Builder
	New(nil, nil, &stderr).Warn(warning)
	if stderr.String() != "warning: "+warning+"\n" {
		t.Errorf("a script gets %q", &stderr)
	}
	if got := wrapMessage("cannot read a/long/path/to/a/file: add --sheet NAME", 16); got != "cannot read\n  a/long/path/to/a/file:\n  add\n  --sheet NAME" {
		t.Errorf("a terminal gets %q", got)
	}
}
