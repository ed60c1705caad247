package memory

import (
	"regexp"
	"slices"
	"testing"
)

func TestRefusalGivesBothSizes(t *testing.T) {
	err := Check("the target", 1<<64)
	if err == nil || !regexp.MustCompile(`^the target needs 1.64e\+04 PiB of memory, but .* leaves [\d.e+]+ .iB$`).MatchString(err.Error()) {
		t.Error(err)
	}
	if err := Check("the target", 2*smallNeed); err != nil {
		t.Error(err)
	}
}

func TestSmallNeedAsksNothing(t *testing.T) {
	if count := testing.AllocsPerRun(10, func() { _ = Check("a row", smallNeed) }); count > 0 {
		t.Errorf("%v allocations", count)
	}
}

func TestGrowTakesWhatIsHopedOnlyIfItFits(t *testing.T) {
	for hoped, want := range map[float64]int{0: 6, 100: 100, 1e30: 6} {
		if s, err := Grow("a list", []int{1, 2}, 2, hoped); err != nil || cap(s) != want || !slices.Equal(s, []int{1, 2}) {
			t.Errorf("hoping for %g: %v with room for %d, %v", hoped, s, cap(s), err)
		}
	}
	if _, err := Grow("a list", [][1 << 20]byte{}, 1<<30, 0); err == nil {
		t.Error("a pebibyte was granted")
	}
}
