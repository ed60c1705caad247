package tables

import (
	"bytes"
	"encoding/csv"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"
)

func TestRowsAgreeWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "b", ",", `"`, `""`, "\n"}
	for range 20_000 {
		var text []byte
		for range random.IntN(10) {
			text = append(text, pieces[random.IntN(len(pieces))]...)
		}
		reference := csv.NewReader(bytes.NewReader(text))
		reference.FieldsPerRecord = -1
		want, err := reference.ReadAll()
		if errors.Is(err, csv.ErrBareQuote) {
			continue // we keep such a quote in the name
		}
		want = slices.DeleteFunc(want, func(row []string) bool { return Filled(row) == 0 })
		var r Rows
		var got [][]string
		for r.Reset(slices.Clone(text), 1, ','); r.Next(); {
			got = append(got, slices.Clone(r.Cells))
		}
		if (err == nil) != (r.Err == nil) || err == nil && len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
			t.Fatalf("%s: got %q, %v; want %q, %v", strconv.Quote(string(text)), got, r.Err, want, err)
		}
	}
}
