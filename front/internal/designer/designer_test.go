package designer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestMergeKeepsTheWorst(t *testing.T) {
	wide, stopped := Outcome{Gap: 2}, Outcome{Gap: 1, Stopped: true}
	if want := (Outcome{2, true}); wide.Merge(stopped) != want || stopped.Merge(wide) != want {
		t.Errorf("got %v and %v", wide.Merge(stopped), stopped.Merge(wide))
	}
	if gap := wide.Merge(Outcome{Gap: math.NaN()}).Gap; !math.IsNaN(gap) {
		t.Errorf("a NaN gap became %g", gap)
	}
}

func TestAboveIsWorstFirstThenByNumber(t *testing.T) {
	if got := Above([]float64{2, 1, 3, 2, 0}, 1); !slices.Equal(got, []int{2, 0, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestFailureIgnoresOnlyItsOwnContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	wrapped, broken := fmt.Errorf("solving: %w", context.Canceled), errors.New("broken")
	if Failure(ended, wrapped) != nil || Failure(ended, broken) != broken || Failure(t.Context(), wrapped) != wrapped {
		t.Error("an error was misjudged")
	}
}

func TestStagesCountUp(t *testing.T) {
	var heard []string
	job := Task{Progress: func(stage string, done, total int) { heard = append(heard, fmt.Sprint(stage, done, total)) }}
	stage := job.Begin("a", 5)
	stage.Advance(2)
	stage.Advance(3)
	if want := []string{"a0 5", "a2 5", "a5 5"}; !slices.Equal(heard, want) {
		t.Errorf("heard %q", heard)
	}
}
