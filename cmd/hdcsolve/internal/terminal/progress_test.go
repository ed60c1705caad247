package terminal

import (
	"strings"
	"testing"
	"time"
)

func TestProgressBarWaitsFitsAndErases(t *testing.T) {
	var screen strings.Builder
	bar := ProgressBar{w: &screen, columns: 26, nextDraw: time.Now().Add(time.Hour)}
	bar.Update("solving", 1, 4)
	bar.Erase()
	if screen.Len() > 0 {
		t.Fatalf("drew %q before the delay", screen.String())
	}
	bar.nextDraw = time.Time{}
	bar.Update("solving", 2, 4)
	bar.Erase()
	if want := "\r 50% [===============    \r" + strings.Repeat(" ", 25) + "\r"; screen.String() != want {
		t.Errorf("drew %q, want %q", screen.String(), want)
	}
}

func TestSearchLineKeepsItsFiguresInPlace(t *testing.T) {
	const figures = "error 1.23e-05, 1.23e+06 rounds"
	for _, stage := range []string{"blending", "trying the plain norm"} {
		var screen strings.Builder
		bar := ProgressBar{w: &screen, columns: lineColumns}
		bar.UpdateSearch(stage, 0.25, figures)
		got := screen.String()
		if !strings.HasPrefix(got, "\r 25% [====            ] "+stage) || strings.Index(got, figures) != 48 {
			t.Errorf("drew %q", got)
		}
	}
}
