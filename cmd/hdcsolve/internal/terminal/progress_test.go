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
