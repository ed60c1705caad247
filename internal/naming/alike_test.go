package naming_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

func TestAlikeFindsExactlyTheNamesSpeltFromTheSameLetters(t *testing.T) {
	spellings := [][]string{{"a", "A", "\uff21"}, {"k", "K", "\u212a"}, {"\u00e9", "e\u0301", "\u00c9"}, {"σ", "ς", "Σ"}, {"1", "1\u200b"}, {"\u8c48", "\uf900"}, {"\uac00", "\u1100\u1161"}}
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 3000 {
		names, meanings, want := new(model.Names), map[string]bool{}, false
		for range 4 {
			var name, meaning string
			for range 1 + random.IntN(2) {
				letter := spellings[random.IntN(len(spellings))]
				name += letter[random.IntN(min(len(letter), 2+trial%2))]
				meaning += letter[0]
			}
			if _, added := names.Add(name); added {
				want = want || meanings[meaning]
				meanings[meaning] = true
			}
		}
		if first, second, found := naming.Alike(names); found != want || found && first == second {
			t.Fatalf("trial %d: got %q and %q, want %v", trial, first, second, want)
		}
	}
}

func BenchmarkAlike(b *testing.B) {
	for _, pattern := range []string{"%d", "Sensor_%d", "水泵%d"} {
		names := new(model.Names)
		for i := range 1_000_000 {
			names.Add(fmt.Sprintf(pattern, i))
		}
		b.Run(pattern, func(b *testing.B) {
			for b.Loop() {
				naming.Alike(names)
			}
		})
	}
}
