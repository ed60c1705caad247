package formats

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

const (
	// Of repeated ranges, those count that lie within keptDeviations of their median, or within keptShare of it.
	keptDeviations, keptShare = 6, 0.05
)

// readMeasures reads a graph whose links' numbers were measured, each record as it stands.
func readMeasures(ctx context.Context, path string, opts Options, ofRanges bool) (*model.Graph, error) {
	opts.Directed, opts.Undirected, opts.Reversed = true, false, ""
	reading := opts.forReaders()
	reading.OfRanges, reading.OfMeasures = ofRanges, true
	return withPublicError(catalog.ReadOne(ctx, opts.at(path), reading, (*catalog.File).ReadWholeGraph))
}

// ReadRanges reads measured distances, in any format of a graph, from a column or attribute
// called distance, range or length, or else from that of the weights. The result is
// undirected, with the lengths for its weights. A pair that was measured several times, in either
// direction, gets one link with the mean of the values that agree with their median.
func ReadRanges(ctx context.Context, path string, opts Options) (*model.Graph, error) {
	g, err := readMeasures(ctx, path, opts, true)
	if err != nil {
		return nil, err
	}
	if g.Weights == nil {
		cause := hint.Errorf("the links have no column called distance, range or length; %v can name another", hint.GraphColumns)
		return nil, &Error{File: opts.at(path).Name, Cause: cause}
	}
	ranges, measured := &model.Graph{Names: g.Names}, map[model.Link][]float64{}
	for n, link := range g.Links {
		if length := g.Weights[n]; !(length >= 0 && vec.Finite(length)) {
			cause := fmt.Errorf("the range from %q to %q is %g, but must be a number and not negative", g.Names.At(int(link.Source)), g.Names.At(int(link.Target)), length)
			return nil, &Error{File: opts.at(path).Name, Cause: cause}
		}
		pair := model.Link{Source: min(link.Source, link.Target), Target: max(link.Source, link.Target)}
		if measured[pair] == nil {
			ranges.Links = append(ranges.Links, pair)
		}
		measured[pair] = append(measured[pair], g.Weights[n])
	}
	for _, pair := range ranges.Links {
		ranges.Weights = append(ranges.Weights, robustMean(measured[pair]))
	}
	return ranges, nil
}

// robustMean takes the lower of two medians, since a blocked line of sight lengthens a range.
func robustMean(lengths []float64) float64 {
	lowerMedian := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[(len(values)-1)/2] }
	median := lowerMedian(lengths)
	var deviations []float64
	for _, length := range lengths {
		deviations = append(deviations, math.Abs(length-median))
	}
	allowed := max(keptDeviations*lowerMedian(deviations), keptShare*median)
	kept := slices.DeleteFunc(lengths, func(length float64) bool { return math.Abs(length-median) > allowed })
	return floats.Sum(kept) / float64(len(kept))
}
