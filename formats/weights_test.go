package formats_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

var (
	matrixFormats = []formats.WeightsFormat{formats.MatrixMarket, formats.NPY, formats.NPZ}
	// The first two of shuffledNumbers serve as anchors.
	shuffledNumbers = strings.Fields("12 3 10 2 0 100 9 -1 2.5")
	numbersInOrder  = strings.Fields("12 3 -1 0 2 2.5 9 10 100")
)

func writtenAs(t *testing.T, weights *model.Weights, format formats.WeightsFormat) *bytes.Buffer {
	t.Helper()
	var file, again bytes.Buffer
	formatstest.Must(t, formats.WriteWeightsAs(t.Context(), &file, weights, format, formats.WriteOptions{Threads: 1}))
	formatstest.Must(t, formats.WriteWeightsAs(t.Context(), &again, weights, format, formats.WriteOptions{Threads: 3}))
	if !bytes.Equal(file.Bytes(), again.Bytes()) {
		t.Fatalf("%s differs from run to run", format)
	}
	return &file
}

func wantSameWeights(t *testing.T, format formats.WeightsFormat, got, want *model.Weights) {
	t.Helper()
	if got, want := formatstest.DescribeWeights(got), formatstest.DescribeWeights(want); got != want {
		t.Errorf("%s gives\n%s\nwant\n%s", format, got, want)
	}
}

func TestFormatsWithNamesLoseNothing(t *testing.T) {
	for seed := range uint64(24) {
		names := [][]string{shuffledNumbers, formatstest.AwkwardNames}[seed%2]
		for _, format := range []formats.WeightsFormat{formats.MatrixMarket, formats.NPZ, formats.GraphML} {
			weights := formatstest.RandomWeights(t, seed, names, int(seed%3), format == formats.GraphML && seed < 12)
			read, _, err := formats.ReadDesignFrom(t.Context(), writtenAs(t, weights, format), nil, formats.Options{})
			formatstest.Must(t, err)
			wantSameWeights(t, format, read, weights)
		}
	}
}

func TestMatricesAreInNumericOrder(t *testing.T) {
	weights := formatstest.RandomWeights(t, 1, shuffledNumbers, 2, false)
	if order := formats.MatrixOrder(weights.Network); !slices.Equal(order, numbersInOrder) {
		t.Errorf("the order is %q", order)
	}
	for _, format := range matrixFormats {
		m, err := formats.ReadMatrixFrom(t.Context(), writtenAs(t, weights, format), formats.Options{})
		formatstest.Must(t, err)
		for i, target := range numbersInOrder[2:] {
			for j, source := range numbersInOrder {
				if m.At(i, j) != weights.Weight(source, target) {
					t.Errorf("%s has %v from %s to %s, want %v", format, m.At(i, j), source, target, weights.Weight(source, target))
				}
			}
		}
	}
}

func TestNPYTakesItsNamesFromTheTargetOrTheOptions(t *testing.T) {
	for _, nodes := range []string{"12 3 10 2 0 100", "b a z 10 2 y", "2 1 5 3 4", "1 2 4 3"} {
		weights := formatstest.RandomWeights(t, 2, strings.Fields(nodes), 2, false)
		problem, err := model.NewProblem(weights.Network, limitOf(t, weights))
		formatstest.Must(t, err)
		var target bytes.Buffer
		formatstest.Must(t, formats.WriteTarget(t.Context(), &target, problem, formats.WriteOptions{}))
		warned := false
		read, _, err := formats.ReadDesignFrom(t.Context(), writtenAs(t, weights, formats.NPY), &target, formats.Options{Warn: func(string) { warned = true }})
		formatstest.Must(t, err)
		wantSameWeights(t, formats.NPY, read, weights)
		if inDoubt := nodes == "2 1 5 3 4"; warned != inDoubt {
			t.Errorf("%s: warned is %v", nodes, warned)
		}

		named := formats.Options{NameColumns: func(int, int) ([]string, error) { return formats.MatrixOrder(weights.Network), nil }}
		read, _, err = formats.ReadDesignFrom(t.Context(), writtenAs(t, weights, formats.NPY), nil, named)
		formatstest.Must(t, err)
		wantSameWeights(t, formats.NPY, read, weights)
	}
}

// limitOf is (I − P)⁻¹B, the target that the weights meet exactly.
func limitOf(t *testing.T, weights *model.Weights) *mat.Dense {
	var system, limit mat.Dense
	system.Scale(-1, weights.P())
	for i := range weights.Sensors() {
		system.Set(i, i, 1+system.At(i, i))
	}
	formatstest.Must(t, limit.Solve(&system, mat.DenseCopyOf(weights.B())))
	return &limit
}

func TestNPYInNumericOrderKeepsItsNumbers(t *testing.T) {
	weights := formatstest.RandomWeights(t, 2, strings.Fields("1 2 3 4"), 2, false)
	limit := limitOf(t, weights)
	swapped := fmt.Sprintf("node,2,1\n3,%v,%v\n4,%v,%v\n", limit.At(0, 1), limit.At(0, 0), limit.At(1, 1), limit.At(1, 0))
	read, _, err := formats.ReadDesignFrom(t.Context(), writtenAs(t, weights, formats.NPY), strings.NewReader(swapped), formats.Options{})
	formatstest.Must(t, err)
	for _, anchor := range []string{"1", "2"} {
		for _, sensor := range []string{"3", "4"} {
			if got, want := read.Weight(anchor, sensor), weights.Weight(anchor, sensor); got != want {
				t.Errorf("the weight from %s to %s is %v, want %v", anchor, sensor, got, want)
			}
		}
	}
}

func TestMatrixMarketWithoutNamesKeepsItsNumbers(t *testing.T) {
	matrix := strings.NewReader("%%MatrixMarket matrix coordinate real general\n2 4 2\n1 1 0.25\n2 2 0.5\n")
	weights, _, err := formats.ReadDesignFrom(t.Context(), matrix, strings.NewReader("node,2,1\n4,1,0\n3,0,1\n"), formats.Options{})
	formatstest.Must(t, err)
	if weights.Weight("1", "3") != 0.25 || weights.Weight("2", "4") != 0.5 {
		t.Error(formatstest.DescribeWeights(weights))
	}
}

func TestWhatAFormatWouldLoseIsRefused(t *testing.T) {
	wantRefusal := func(weights *model.Weights, format formats.WeightsFormat, advice string) {
		t.Helper()
		var file bytes.Buffer
		err := formats.WriteWeightsAs(t.Context(), &file, weights, format, formats.WriteOptions{})
		if !errors.Is(err, model.ErrInvalid) || !strings.Contains(fmt.Sprint(err), advice) || file.Len() > 0 {
			t.Errorf("%s: %d bytes and %v, want %q", format, file.Len(), err, advice)
		}
	}
	for _, format := range matrixFormats {
		wantRefusal(formatstest.RandomWeights(t, 1, shuffledNumbers, 2, true), format, ".graphml")
	}
	for format, name := range map[formats.WeightsFormat]string{formats.GraphML: "bell\a", formats.NPZ: "\xff", formats.CHeader: "a\x00b"} {
		wantRefusal(formatstest.RandomWeights(t, 1, []string{"a", name}, 1, false), format, ".csv")
	}
	wantRefusal(formatstest.RandomWeights(t, 1, shuffledNumbers, 2, false), ".xls", "no format")

	names := new(model.Names)
	for node := range 1 << 20 { // 8 TiB
		names.Add(strconv.Itoa(node))
	}
	huge, err := model.NewNetwork(names, 0, nil, false)
	formatstest.Must(t, err)
	if err := formats.NPY.Check(huge, false); !strings.Contains(fmt.Sprint(err), "write .npz") {
		t.Errorf("a dense matrix of 2²⁰ rows gives %v", err)
	}
}

func TestTheCHeaderIsNotReadAsAGraph(t *testing.T) {
	header := writtenAs(t, formatstest.RandomWeights(t, 1, shuffledNumbers, 2, false), formats.CHeader)
	if _, err := formats.ReadGraphFrom(t.Context(), header, formats.Options{}); !strings.Contains(fmt.Sprint(err), "this is a C header") {
		t.Error(err)
	}
}

func TestEveryFormatOfWeightsHonoursTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	weights := formatstest.RandomWeights(t, 1, shuffledNumbers, 2, false)
	for _, format := range append([]formats.WeightsFormat{formats.CSV, formats.GraphML, formats.CHeader}, matrixFormats...) {
		if err := formats.WriteWeightsAs(ctx, new(bytes.Buffer), weights, format, formats.WriteOptions{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
