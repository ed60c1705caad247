package formats_test

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

var (
	recordPath = flag.String("record", "testdata/readings.txt", "the record of how tables are read")
	update     = flag.Bool("update", false, "rewrite the record's outcomes")
)

// longestOutcome is spelt out in the record. A longer one ends in its checksum.
const longestOutcome = 400

// Users rely on the guesses, so the record holds them. Each of its entries names a reader,
// its files and its options, and then, indented, what comes of them. To add one, write
// it without the outcome and run the test with -update.
func TestTablesAreReadAsRecorded(t *testing.T) {
	record, err := os.ReadFile(*recordPath)
	formatstest.Must(t, err)
	var entries []string
	for entry := range strings.SplitSeq(strings.TrimSpace(string(record)), "\n\n") {
		call, _, _ := strings.Cut(entry, "\n\t")
		today := call + replay(t, call)
		if today != entry && !*update {
			t.Errorf("recorded:\n%s\ntoday:\n%s", entry, today)
		}
		entries = append(entries, today)
	}
	if *update {
		formatstest.Must(t, os.WriteFile(*recordPath, []byte(strings.Join(entries, "\n\n")+"\n"), 0o644))
	}
}

// replay makes an entry's call, and returns the lines of its outcome.
func replay(t *testing.T, call string) (outcome string) {
	var reader string
	var files []io.Reader
	var opts formats.Options
	for line := range strings.SplitSeq(call, "\n") {
		switch key, value, _ := strings.Cut(line, " "); key {
		case "read":
			reader = value
		case "file":
			text, err := strconv.Unquote(value)
			formatstest.Must(t, err)
			files = append(files, strings.NewReader(text))
		case "options":
			formatstest.Must(t, json.Unmarshal([]byte(value), &opts))
		default:
			t.Fatalf("the record has the line %q", line)
		}
	}
	note := func(kind, text string) {
		if len(text) > longestOutcome {
			text = fmt.Sprintf("%.100s… %.8x", text, sha256.Sum256([]byte(text)))
		}
		quoted := strconv.Quote(text)
		outcome += "\n\t" + kind + " " + strings.ReplaceAll(quoted[1:len(quoted)-1], `\"`, `"`)
	}
	opts.Warn = func(message string) { note("warning", message) }
	opts.OnColumns = func(report formats.ColumnReport) { note("columns", fmt.Sprint(report)) }
	if result, err := readAs(t.Context(), reader, append(files, nil), opts); err != nil {
		note("error", err.Error())
	} else {
		note("result", result)
	}
	return outcome
}

func readAs(ctx context.Context, reader string, files []io.Reader, opts formats.Options) (string, error) {
	switch reader {
	case "Graph":
		g, err := formats.ReadGraphFrom(ctx, files[0], opts)
		return formatstest.Sketch(g, err), err
	case "Problem":
		problem, err := formats.ReadProblemFrom(ctx, files[0], files[1], opts)
		if err != nil {
			return "", err
		}
		return formatstest.Describe(problem), nil
	case "Design":
		return spellDesign(formats.ReadDesignFrom(ctx, files[0], files[1], opts))
	case "Matrix":
		return spellMatrix(formats.ReadMatrixFrom(ctx, files[0], opts))
	case "RightHandSides":
		return spellMatrix(formats.ReadRightHandSidesFrom(ctx, files[0], opts))
	case "Coordinates":
		return spellTable(formats.ReadCoordinatesFrom(ctx, files[0], opts))
	case "States":
		return spellTable(formats.ReadStatesFrom(ctx, files[0], opts))
	case "Names":
		names, err := formats.ReadNamesFrom(ctx, files[0], opts)
		return fmt.Sprintf("%q", names), err
	}
	return "", fmt.Errorf("there is no reader %q", reader)
}

func spellDesign(weights *model.Weights, problem *model.Problem, err error) (string, error) {
	if err != nil {
		return "", err
	}
	var words []string
	for i := range weights.Sensors() {
		for node, weight := range weights.Row(i) {
			words = append(words, fmt.Sprint(weights.Name(node), ">", weights.SensorName(i), ":", weight))
		}
	}
	if weights.HasMemory() {
		words = append(words, fmt.Sprint("lags ", weights.LagWeights()))
	}
	if problem != nil {
		words = append(words, "for", formatstest.Describe(problem))
	}
	return strings.Join(words, " "), nil
}

func spellMatrix(m mat.Matrix, err error) (string, error) {
	if err != nil {
		return "", err
	}
	count, _ := m.Dims()
	rows := make([][]float64, count)
	for i := range rows {
		rows[i] = mat.Row(nil, i, m)
	}
	// Nine digits leave out the last bits of an angle, which differ between processors.
	return fmt.Sprintf("%.9g", rows), nil
}

func spellTable(table *formats.Table, err error) (string, error) {
	if err != nil {
		return "", err
	}
	names := make([]string, table.Names.Len())
	for node := range names {
		names[node] = table.Names.At(node)
	}
	values, _ := spellMatrix(table.Values, nil)
	return fmt.Sprintf("%q %q %s geographic=%t nameless=%t", names, table.Columns, values, table.Geographic, table.Nameless), nil
}
