package firmware_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

func headerOf(t testing.TB, weights *model.Weights) string {
	var header strings.Builder
	formatstest.Must(t, formats.WriteWeightsAs(t.Context(), &header, weights, formats.CHeader, formats.WriteOptions{}))
	return header.String()
}

func readHeader(t *testing.T, header string) (*model.Weights, error) {
	weights, _, err := formats.ReadDesignFrom(t.Context(), strings.NewReader(header), nil, formats.Options{})
	return weights, err
}

func TestTheHeaderReadsBack(t *testing.T) {
	likeC := []string{strings.Repeat("long é?", 600), "\xff\x017", "};", "/* a */", `\?`, `a", "b`, "??/", "0}"}
	for seed := range uint64(24) {
		names := [][]string{likeC, formatstest.AwkwardNames, {"7", "3", "10", "2"}, {"a", "s"}}[seed%4]
		weights := formatstest.RandomWeights(t, seed, names, min(int(seed%3), len(names)-1), seed < 12)
		header := headerOf(t, weights)
		for _, text := range []string{header, strings.ReplaceAll(header, "\n", "\r\n")} {
			read, err := readHeader(t, text)
			formatstest.Must(t, err)
			if got, want := formatstest.DescribeWeights(read), formatstest.DescribeWeights(weights); got != want {
				t.Errorf("seed %d gives\n%s\nwant\n%s", seed, got, want)
			}
		}
	}
}

func TestADamagedHeaderIsRefused(t *testing.T) {
	header := headerOf(t, formatstest.RandomWeights(t, 1, strings.Fields("a b c d e f"), 2, true))
	for _, c := range []struct{ old, edited, want string }{
		{`"b",`, `"a",`, `"a" twice`},
		{`"b",`, `b,`, "not a string"},
		{`"b",`, ``, "hdc_first must have 6"},
		{"HDC_ANCHORS 2", "HDC_ANCHORS 6", "HDC_ANCHORS"},
		{"HDC_ANCHORS 2", "HDC_ANCHORS 3", "keep its state"},
		{"hdc_neighbours[] = {\n", "hdc_neighbours[] = {\n1,", "hdc_neighbours and hdc_weights"},
		{"/* node 2 */ ", "/* node 2 */ 9", "but the last is 5"},
		{"/* node 2 */ ", "/* node 2 */ x", "not an index"},
		{"    1.0,", "    nan,", "a weight"},
		{"    1.0,", "", "hdc_self_weights"},
	} {
		if _, err := readHeader(t, strings.Replace(header, c.old, c.edited, 1)); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%q for %q gives %v, want %q", c.edited, c.old, err, c.want)
		}
	}
	for size := strings.Index(header, "C99"); size < strings.LastIndex(header, "};"); size += 7 {
		if _, err := readHeader(t, header[:size]); err == nil {
			t.Fatalf("the first %d bytes pass for a header", size)
		}
	}
}

func FuzzHeader(f *testing.F) {
	var seeds []string
	for _, memory := range []bool{false, true} {
		seeds = append(seeds, headerOf(f, formatstest.RandomWeights(f, 1, strings.Fields("a b c d"), 2, memory)))
	}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		weights, _, err := formats.ReadDesign(t.Context(), "-", "", opts)
		if err != nil {
			return "", err
		}
		return formatstest.DescribeWeights(weights), nil
	})
}
