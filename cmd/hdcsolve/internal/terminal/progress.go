package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = 500 * time.Millisecond // quick work shows no bar
	progressInterval = 100 * time.Millisecond
	progressCells    = 30
	// A search has a shorter bar, so that its stage and figures fit in lineColumns.
	searchCells  = 16
	stageColumns = 22
)

// ProgressBar redraws one line of a terminal.
type ProgressBar struct {
	w        io.Writer
	columns  int
	nextDraw time.Time
	drawn    int // the width of what is on the line
}

// NewProgressBar returns nil unless stderr is a terminal that may be drawn on.
func (c *Console) NewProgressBar() *ProgressBar {
	columns, isTerminal := terminalColumns(c.stderr)
	if !isTerminal || c.Quiet {
		return nil
	}
	return &ProgressBar{w: c.stderr, columns: columns, nextDraw: time.Now().Add(progressDelay)}
}

// terminalColumns is the width to write in, if w is a terminal.
func terminalColumns(w io.Writer) (columns int, isTerminal bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns <= 0 {
		return lineColumns, true
	}
	return min(columns, lineColumns), true
}

// Update redraws the bar, unless it was drawn a moment ago.
func (b *ProgressBar) Update(stage string, done, total int) {
	b.draw(func() string { return progressLine(stage, done, total) })
}

// UpdateSearch is Update for a search, with the share done and its best figures so far.
func (b *ProgressBar) UpdateSearch(stage string, done float64, figures string) {
	b.draw(func() string {
		return fmt.Sprintf("%s %-*s %s", gauge(done, searchCells), stageColumns, stage, figures)
	})
}

func (b *ProgressBar) draw(text func() string) {
	now := time.Now()
	if now.Before(b.nextDraw) {
		return
	}
	b.nextDraw = now.Add(progressInterval)
	line := []rune(text())
	line = line[:min(len(line), b.columns-1)] // a wrapped line cannot be redrawn
	fmt.Fprintf(b.w, "\r%-*s", b.drawn, string(line))
	b.drawn = len(line)
}

func progressLine(stage string, done, total int) string {
	if total <= 0 {
		return stage
	}
	return gauge(float64(done)/float64(total), progressCells) + " " + stage
}

func gauge(share float64, cells int) string {
	if !(share > 0) { // NaN too
		share = 0
	}
	share = min(share, 1)
	filled := strings.Repeat("=", int(share*float64(cells)))
	return fmt.Sprintf("%3d%% [%-*s]", int(100*share), cells, filled)
}

// Erase clears the line for what is printed next.
func (b *ProgressBar) Erase() {
	if b.drawn > 0 {
		fmt.Fprintf(b.w, "\r%*s\r", b.drawn, "")
		b.drawn = 0
	}
}
