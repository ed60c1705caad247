package release_test

import (
	"math"
	"path/filepath"
	"regexp"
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

// landmarks match, by extension, what other programs look for in a file. There may
// come to be more of them.
var landmarks = map[string]*regexp.Regexp{
	".h":       regexp.MustCompile(`#(define|ifndef) HDC_\w+|\bhdc_\w+|(?m:^static .* hdc_\w+\(.*\))`),
	".npz":     regexp.MustCompile(`(data|indices|indptr|shape|format|nodes)\.npy`),
	".graphml": regexp.MustCompile(`<key .*/>|edgedefault="\w+"`),
}

// checkOutputs holds the files that only other programs read, fronts and exported
// programs, to the released text. Any other file must keep its landmarks, or else its first line.
func checkOutputs(t *testing.T, released, today string) {
	t.Helper()
	for _, name := range filesIn(t, released) {
		want, got := text(t, filepath.Join(released, name)), text(t, filepath.Join(today, name))
		if pattern := landmarks[filepath.Ext(name)]; pattern != nil {
			kept := pattern.FindAllString(got, -1)
			for _, landmark := range pattern.FindAllString(want, -1) {
				if !slices.Contains(kept, landmark) {
					t.Errorf("%s has lost %s", name, landmark)
				}
			}
			continue
		}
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
