package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressBarWaitsFitsAndErases(t *testing.T) {
	var screen strings.Builder
	bar := progressBar{w: &screen, columns: 26, nextDraw: time.Now().Add(time.Hour)}
	bar.update("solving", 1, 4)
	bar.erase()
	if screen.Len() > 0 {
		t.Fatalf("drew %q before the delay", screen.String())
	}
	bar.nextDraw = time.Time{}
	bar.update("solving", 2, 4)
	bar.erase()
	if want := "\r 50% [===============    \r" + strings.Repeat(" ", 25) + "\r"; screen.String() != want {
		t.Errorf("drew %q, want %q", screen.String(), want)
	}
}
