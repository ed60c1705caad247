package release_test

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
)

func libraryWeights(ctx context.Context, path string) (cells, error) {
	weights, _, err := formats.ReadDesign(ctx, path, "", formats.Options{})
	if err != nil {
		return nil, err
	}
	found := cells{}
	for i := range weights.Sensors() {
		for node, weight := range weights.Row(i) {
			found[[2]string{weights.Name(node), weights.SensorName(i)}] = weight
		}
	}
	for i, weight := range weights.LagWeights() {
		if weight != 0 {
			found[[2]string{earlier(weights.SensorName(i)), weights.SensorName(i)}] = weight
		}
	}
	return found, nil
}

func libraryGraph(ctx context.Context, path string) (cells, error) {
	graph, err := formats.ReadGraph(ctx, path, formats.Options{})
	if err != nil {
		return nil, err
	}
	found := cells{}
	for _, link := range graph.Links {
		found[[2]string{graph.Names.At(int(link.Source)), graph.Names.At(int(link.Target))}]++
	}
	return found, nil
}

func libraryCoordinates(ctx context.Context, path string) (cells, error) {
	return tableCells(formats.ReadCoordinates(ctx, path, formats.Options{}))
}

func libraryTable(ctx context.Context, path string) (cells, error) {
	return tableCells(formats.ReadStates(ctx, path, formats.Options{}))
}

func tableCells(table *formats.Table, err error) (cells, error) {
	if err != nil {
		return nil, err
	}
	found := cells{}
	for i := range table.Names.Len() {
		for j, column := range table.Columns {
			found[[2]string{table.Names.At(i), column}] = table.Values.At(i, j)
		}
	}
	return found, nil
}

func libraryMatrix(ctx context.Context, path string) (cells, error) {
	matrix, err := formats.ReadMatrix(ctx, path, formats.Options{})
	if err != nil {
		return nil, err
	}
	entries, isSparse := matrix.(mat.NonZeroDoer)
	if !isSparse {
		return nil, fmt.Errorf("a %T does not yield its entries", matrix)
	}
	found := cells{}
	entries.DoNonZero(func(i, j int, value float64) {
		found[[2]string{strconv.Itoa(i + 1), strconv.Itoa(j + 1)}] = value
	})
	return found, nil
}

// A target has a reader of its own, which also needs the graph.
func TestReleasedTargetsOpenWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		for target, graph := range map[string]string{
			"files/harmonic.csv":       "inputs/graph.csv",
			"files/idw.csv.gz":         "inputs/graph.csv",
			"files/names-target.csv":   "inputs/names.csv",
			"files/planted/target.csv": "files/planted/graph.csv",
		} {
			path := filepath.Join(folder, target)
			problem, err := formats.ReadProblem(t.Context(), filepath.Join(folder, graph), path, formats.Options{})
			must(t, err)
			got := cells{}
			for i := range problem.Sensors() {
				for anchor, share := range problem.TargetRow(i) {
					got[[2]string{problem.SensorName(i), problem.Name(anchor)}] = share
				}
			}
			want, err := plainTable(text(t, path))
			must(t, err)
			if !maps.Equal(got, want) {
				t.Errorf("%s reads as\n%v\nbut holds\n%v", target, got, want)
			}
		}
	})
}
