package release_test

import (
	"compress/gzip"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// cells is the whole content of a file: each number by the names of its row and column.
type cells map[[2]string]float64

// A kind of file is read twice: plainly, by this test, and by the library.
type kind struct {
	prefix  string // of the file's text
	plainly func(text string) (cells, error)
	library func(ctx context.Context, path string) (cells, error)
}

var kinds = []kind{
	{"source,target,weight,lag\n", plainLinks, libraryWeights},
	{"source,target,weight\n", plainLinks, libraryWeights},
	{"source,target\n", plainLinks, libraryGraph},
	{"node,x,y\n", plainTable, libraryCoordinates},
	{"node,", plainTable, libraryTable},
	{"%%MatrixMarket", plainMatrix, libraryMatrix},
}

// text reads a file that may be gzipped.
func text(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	must(t, err)
	defer file.Close()
	var r io.Reader = file
	if filepath.Ext(path) == ".gz" {
		r, err = gzip.NewReader(file)
		must(t, err)
	}
	data, err := io.ReadAll(r)
	must(t, err)
	return string(data)
}

// plainName removes the apostrophe that keeps a spreadsheet from running a name.
func plainName(cell string) string { return strings.TrimPrefix(cell, "'") }

// earlier stands for a node's state of the round before.
func earlier(node string) string { return node + " with lag 1" }

// plainLinks leaves out zero weights. A link of a graph counts 1.
func plainLinks(text string) (cells, error) {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		return nil, err
	}
	found := cells{}
	for _, row := range rows[1:] {
		weight, err := strconv.ParseFloat(append(row, "1")[2], 64)
		if err != nil {
			return nil, err
		}
		source := plainName(row[0])
		if len(row) > 3 && row[3] == "1" {
			source = earlier(source)
		}
		if weight != 0 {
			found[[2]string{source, plainName(row[1])}] = weight
		}
	}
	return found, nil
}

func plainTable(text string) (cells, error) {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		return nil, err
	}
	found := cells{}
	for _, row := range rows[1:] {
		for j := 1; j < len(row); j++ {
			value, err := strconv.ParseFloat(row[j], 64)
			if err != nil {
				return nil, err
			}
			found[[2]string{plainName(row[0]), plainName(rows[0][j])}] = value
		}
	}
	return found, nil
}

func plainMatrix(text string) (cells, error) {
	banner, _, _ := strings.Cut(text, "\n")
	var entries [][]string
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "%") {
			entries = append(entries, strings.Fields(line))
		}
	}
	found := cells{}
	for _, entry := range entries[1:] {
		value, err := strconv.ParseFloat(entry[2], 64)
		if err != nil {
			return nil, err
		}
		found[[2]string{entry[0], entry[1]}] = value
		if strings.HasSuffix(banner, " symmetric") {
			found[[2]string{entry[1], entry[0]}] = value
		}
	}
	return found, nil
}

// opensWhole reports a file in which the library does not find just what the text holds.
func opensWhole(ctx context.Context, path, text string) error {
	for _, k := range kinds {
		if !strings.HasPrefix(text, k.prefix) {
			continue
		}
		want, err := k.plainly(text)
		if err != nil {
			return err
		}
		got, err := k.library(ctx, path)
		if err != nil {
			return err
		}
		if len(want) == 0 || !maps.Equal(got, want) {
			return fmt.Errorf("the library reads\n%v\nbut the file holds\n%v", got, want)
		}
		return nil
	}
	return fmt.Errorf("no reader is known for a file that begins with %.30q", text)
}

// forOthers tells the files that hdc writes for other programs and never reads.
func forOthers(path, text string) bool {
	return strings.HasPrefix(text, "epsilon,") || filepath.Ext(path) == ".mps" || filepath.Ext(path) == ".cbf"
}

// plainTwin names the file whose text tells what a file holds. For twin*.npy and the
// like, that is the CSV to which the same command wrote the same weights.
func plainTwin(name string) string {
	if stem, _, _ := strings.Cut(name, "."); strings.HasPrefix(stem, "twin") {
		return stem + ".csv"
	}
	return name
}

func checkFilesOpen(t *testing.T, folder string, names []string) {
	t.Helper()
	for _, name := range names {
		plain := text(t, filepath.Join(folder, plainTwin(name)))
		if forOthers(name, plain) {
			continue
		}
		if err := opensWhole(t.Context(), filepath.Join(folder, name), plain); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestReleasedFilesOpenWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		files := filepath.Join(folder, "files")
		checkFilesOpen(t, files, filesIn(t, files))
	})
}

// A reader that loses the memory is played by handing it a header whose lag weights are 0.
func TestLostMemoryIsSeen(t *testing.T) {
	files := filepath.Join(releases, "444333e", "files")
	before, lags, _ := strings.Cut(text(t, filepath.Join(files, "twin-memory.h")), "hdc_lag_weights[")
	lags, after, _ := strings.Cut(lags, "};")
	lags = regexp.MustCompile(`-?\d+\.[\de-]+`).ReplaceAllString(lags, "0")
	forgetful := filepath.Join(t.TempDir(), "forgetful.h")
	save(t, forgetful, []byte(before+"hdc_lag_weights["+lags+"};"+after))
	err := opensWhole(t.Context(), forgetful, text(t, filepath.Join(files, "twin-memory.csv")))
	if err == nil || !strings.Contains(err.Error(), "but the file holds") {
		t.Errorf("weights without their memory gave the error %v", err)
	}
}

// A reader that loses the last row is played by handing it a file without that row.
func TestALostRowIsSeen(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		for _, name := range []string{"solved.csv", "harmonic.csv", "planted/graph.csv", "planted/coords.csv", "band.mtx"} {
			whole := text(t, filepath.Join(folder, "files", name))
			lastRow := strings.LastIndex(strings.TrimSpace(whole), "\n") + 1
			short := filepath.Join(t.TempDir(), "short")
			save(t, short, []byte(whole[:lastRow]))
			if opensWhole(t.Context(), short, whole) == nil {
				t.Errorf("%s passes without its last row", name)
			}
		}
	})
}
