package recipes

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// mostLinks stops a radius in the wrong unit before it fills memory.
const mostLinks = 1 << 28

// pointsPerChunk is how many points a goroutine takes at a time.
const pointsPerChunk = 1 << 12

// WithinRadius links the nodes that are at most radius apart, but for rounding.
// positions has a row per name, of one to three coordinates.
func WithinRadius(ctx context.Context, names *model.Names, positions mat.Matrix, radius float64) (*model.Graph, error) {
	if names == nil || absent.Matrix(positions) {
		return nil, fmt.Errorf("%w: a graph needs names and positions", model.ErrInvalid)
	}
	if rows, axes := positions.Dims(); rows != names.Len() || axes < 1 || axes > 3 || !(radius > 0 && vec.Finite(radius)) {
		return nil, fmt.Errorf("%w: %d nodes need a row each of 1 to 3 coordinates and a finite radius above 0, not %d×%d and %g",
			model.ErrInvalid, names.Len(), rows, axes, radius)
	}
	g, err := newGrid(names, positions, radius*(1+radiusSlack)+roundingOf(positions))
	if err != nil {
		return nil, err
	}
	return g.link(ctx, names, radius)
}

// roundingOf bounds what storing the coordinates does to a distance. It grows with their size.
func roundingOf(positions mat.Matrix) float64 {
	return coordinateSlack * max(mat.Max(positions), -mat.Min(positions))
}

// link makes the graph. radius is for messages.
func (g *grid) link(ctx context.Context, names *model.Names, radius float64) (*model.Graph, error) {
	start, err := g.countLinks(ctx, radius)
	if err != nil {
		return nil, err
	}
	count := start[len(start)-1]
	if err := requireMemory(fmt.Sprintf("a network of the %d links within the radius %g", count, radius), linkBytes*float64(count)); err != nil {
		return nil, err
	}
	links := make([]model.Link, count)
	err = parallel.Try(0, len(g.points), pointsPerChunk, func(_, lo, hi int) error {
		found := links[start[lo/pointsPerChunk]:][:0]
		for at := lo; at < hi && ctx.Err() == nil; at++ {
			found = g.appendLinks(found, at)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return &model.Graph{Names: names, Links: links}, nil
}

// countLinks returns where each chunk's links start in the list of all, and its length.
func (g *grid) countLinks(ctx context.Context, radius float64) ([]int64, error) {
	chunks := parallel.Chunks(len(g.points), pointsPerChunk)
	start := make([]int64, chunks+1)
	err := parallel.Try(0, len(g.points), pointsPerChunk, func(_, lo, hi int) error {
		var links []model.Link
		count := 0
		for at := lo; at < hi && ctx.Err() == nil; at++ {
			links = g.appendLinks(links[:0], at)
			count += len(links)
			if count > max(mostLinks/chunks, 64*pointsPerChunk) {
				return fmt.Errorf("%w: the radius %g links too many nodes; is it in the unit of the coordinates?", model.ErrInvalid, radius)
			}
		}
		start[lo/pointsPerChunk+1] = int64(count)
		return ctx.Err()
	})
	for chunk := range chunks {
		start[chunk+1] += start[chunk]
	}
	return start, err
}

// grid sorts points into cells at least one radius wide.
type grid struct {
	points []gridPoint // by cell
	axes   int
	radius float64
	// accepts, if set, has the last word on two nodes within the radius.
	accepts      func(a, b int32) bool
	least, width [3]float64 // of the cells, by axis
}

type gridPoint struct {
	cell int64 // cellBits for each axis
	node int32
	at   [3]float64
}

const (
	cellBits = 20
	// What a step of one cell along the second and the third axis adds to its number.
	stepY, stepZ = 1 << cellBits, 1 << (2 * cellBits)
)

// forwardRuns gives, by the number of axes, the offsets from a cell to the neighbouring
// runs that do not come before it. A run is three cells along the first axis.
var forwardRuns = [4][]int64{
	1: {0},
	2: {0, stepY},
	3: {0, stepY, stepZ - stepY, stepZ, stepZ + stepY},
}

func newGrid(names *model.Names, positions mat.Matrix, radius float64) (*grid, error) {
	rows, axes := positions.Dims()
	g := &grid{points: make([]gridPoint, rows), axes: axes, radius: radius}
	for axis := range axes {
		column := mat.Col(nil, axis, positions)
		if bad := slices.IndexFunc(column, func(v float64) bool { return !(math.Abs(v) < largestGridCoordinate) }); bad >= 0 {
			return nil, fmt.Errorf("%w: a coordinate of %q is %g", model.ErrInvalid, names.At(bad), column[bad])
		}
		least := slices.Min(column)
		width := max(radius*(1+cellSlack), (slices.Max(column)-least)/(1<<cellBits-4))
		g.least[axis], g.width[axis] = least, width
		for i, v := range column {
			p := &g.points[i]
			p.node, p.at[axis] = int32(i), v
			p.cell |= (1 + int64((v-least)/width)) << (cellBits * axis)
		}
	}
	slices.SortFunc(g.points, func(a, b gridPoint) int {
		if a.cell != b.cell {
			return cmp.Compare(a.cell, b.cell)
		}
		return cmp.Compare(a.node, b.node)
	})
	return g, nil
}

// appendLinks links a point to those after it in the grid's order.
func (g *grid) appendLinks(links []model.Link, at int) []model.Link {
	p, later := g.points[at], g.points[at+1:]
	for _, offset := range forwardRuns[g.axes] {
		first, _ := slices.BinarySearchFunc(later, p.cell+offset-1, func(q gridPoint, cell int64) int { return cmp.Compare(q.cell, cell) })
		for later = later[first:]; len(later) > 0 && later[0].cell <= p.cell+offset+1; later = later[1:] {
			squares := 0.0
			for axis, v := range later[0].at {
				share := (v - p.at[axis]) / g.radius
				squares += share * share
			}
			if squares <= 1 && (g.accepts == nil || g.accepts(p.node, later[0].node)) {
				links = append(links, model.Link{Source: p.node, Target: later[0].node})
			}
		}
	}
	return links
}

// around yields the nodes in the cells around a point, among them all within the radius of it.
func (g *grid) around(at r3.Vec) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		var centre int64
		for axis, v := range []float64{at.X, at.Y, at.Z}[:g.axes] {
			cell := math.Floor((v-g.least[axis])/g.width[axis]) + 1
			centre += int64(min(max(cell, 1), 1<<cellBits-2)) << (cellBits * axis)
		}
		for _, offset := range forwardRuns[g.axes] {
			for _, run := range slices.Compact([]int64{centre + offset, centre - offset}) {
				first, _ := slices.BinarySearchFunc(g.points, run-1, func(q gridPoint, cell int64) int { return cmp.Compare(q.cell, cell) })
				for ; first < len(g.points) && g.points[first].cell <= run+1; first++ {
					if !yield(g.points[first].node) {
						return
					}
				}
			}
		}
	}
}
