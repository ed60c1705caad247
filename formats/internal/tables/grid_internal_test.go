package tables

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/simd/simdtest"
)

func TestStopsAreFoundAsTheTwinFindsThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	text := make([]byte, 200*stopBytes)
	for i := range text {
		text[i] = byte(r.Uint32())
	}
	for _, separator := range []byte(",;|\t ") {
		vector, twin := simdtest.Both(t, func() []uint64 {
			stops := make([]uint64, len(text)/stopBytes+1) // the last is a guard
			findStops(stops[:len(stops)-1], text, separator)
			return stops
		})
		if !slices.Equal(vector, twin) {
			t.Errorf("the stops for %q differ", separator)
		}
	}
}

// randomTable is plain, but for a flaw in so many cells of a thousand.
func randomTable(r *rand.Rand, rows, width int, separator, ending string, flaws int) string {
	flawed := []string{"", " x", "x ", `"a,b"`, "\"a\nb\"", "#x", "% x", "'=x", "é", "\u00a0x", "x\r", "\n", "x" + separator + "y", "{x}", "\xe9", "x\n\n"}
	var text strings.Builder
	for range rows {
		cells := make([]string, width)
		for i := range cells {
			cells[i] = "s0123456789.e-_ABCDEFG"[r.IntN(3):][:1+r.IntN(19)]
			if r.IntN(1000) < flaws {
				cells[i] = flawed[r.IntN(len(flawed))]
			}
		}
		text.WriteString(strings.Join(cells, separator) + ending)
	}
	return text.String()
}

// readCells lists each row with its line, and then any error. It counts the rows that came in grids.
func readCells(t *testing.T, text string, separator byte, width int, useGrids bool) (rows []string, inGrids int) {
	s, err := input.Open(t.Context(), input.Origin{Name: "table", IsStream: true, Stream: strings.NewReader(text)}, input.Options{Threads: 3})
	if err != nil {
		t.Fatal(err)
	}
	table := &Table{Source: s, Separator: separator, width: width, Tabbed: strings.Contains(text, "\t")}
	type block struct {
		rows    []string
		inGrids int
	}
	parseGrid := func(b *block, g *Grid) bool {
		for row := 0; row < g.Rows && useGrids; row++ {
			cells := make([]string, width)
			for column := range cells {
				cells[column] = g.Cell(row, column)
			}
			b.rows, b.inGrids = append(b.rows, fmt.Sprint(g.FirstLine+row, strings.Join(cells, "¦"))), b.inGrids+1
		}
		return useGrids
	}
	parse := func(b *block, r *Rows) error {
		b.rows = append(b.rows, fmt.Sprint(r.Line, strings.Join(r.Cells, "¦")))
		return nil
	}
	err = ReadGrids(t.Context(), table, parseGrid, parse, func(b *block, _ *Rows) error {
		rows, inGrids, *b = append(rows, b.rows...), inGrids+b.inGrids, block{}
		return nil
	})
	return append(rows, fmt.Sprint(err)), inGrids
}

func TestGridsHoldWhatRowsWould(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		rows, width, flaws := 40, 1+r.IntN(4), []int{0, 5, 20}[r.IntN(3)]
		if trial%100 == 0 {
			rows, flaws = 30_000, 0 // many blocks
		}
		separator, ending := ",;|\t "[r.IntN(5):][:1], []string{"\n", "\r\n"}[r.IntN(2)]
		text, mark := randomTable(r, rows, width, separator, ending, flaws), separator[0]
		if mark == '\t' && r.IntN(2) == 0 {
			mark = Blanks
		}
		want, _ := readCells(t, text, mark, width, false)
		got, inGrids := readCells(t, text, mark, width, true)
		if !slices.Equal(got, want) {
			t.Fatalf("%.2000q has the rows %.2000q, but in grids %.2000q", text, want, got)
		}
		if flaws == 0 && (len(got) != rows+1 || inGrids < rows/2) {
			t.Fatalf("of %d plain rows %d were read, %d in grids", rows, len(got)-1, inGrids)
		}
	}
}

func TestKeysTellShortCellsApart(t *testing.T) {
	for length := 1; length <= KeyBytes; length++ {
		plain := strings.Repeat("a", KeyBytes+8)
		for at := range len(plain) {
			changed := plain[:at] + "b" + plain[at+1:]
			if differ := KeyOf(plain[:length]) != KeyOf(changed[:length]); differ != (at < length) {
				t.Errorf("byte %d changes the key of a cell of %d: %v", at, length, differ)
			}
		}
	}
}
