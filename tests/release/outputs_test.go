package release_test

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sameWords compares two texts word by word, and numbers within figureTol.
func sameWords(got, want string) bool {
	words := func(text string) []string { return strings.Fields(strings.ReplaceAll(text, ",", " ")) }
	return slices.EqualFunc(words(got), words(want), func(a, b string) bool {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		return a == b || errA == nil && errB == nil && math.Abs(x-y) <= figureTol*max(1, math.Abs(y))
	})
}

// checkOutputs holds the files that only other programs read, fronts and exported
// programs, to the released text. Every file must keep its first line.
func checkOutputs(t *testing.T, released, today string) {
	t.Helper()
	for _, name := range filesIn(t, released) {
		want, got := text(t, filepath.Join(released, name)), text(t, filepath.Join(today, name))
		isBestFound := strings.HasPrefix(want, "epsilon,delta,cost,gain")
		if !forOthers(name, want) || isBestFound {
			want, _, _ = strings.Cut(want, "\n")
			got, _, _ = strings.Cut(got, "\n")
		}
		if !sameWords(got, want) {
			t.Errorf("%s is now\n%.2000s\nand was\n%.2000s", name, got, want)
		}
	}
}
