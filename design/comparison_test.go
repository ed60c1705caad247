package design_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

// A publicNetwork is the input of one row of the table in docs/design.md.
type publicNetwork struct {
	name, file string
	// radius links the nodes of a file of coordinates, whose target is then idw. Without
	// it the file is a graph, and the target is harmonic.
	radius float64
	axes   formats.Axes
	// anchors is how many nodes are taken at even steps, by row of the coordinates or by number in a
	// graph. Without it the file is a power grid, which has its own anchors and whose links have weights.
	anchors int
}

var publicNetworks = []publicNetwork{
	{name: "IEEE 118", file: "power/pglib_opf_case118_ieee.m"},
	{name: "PEGASE 1354", file: "power/pglib_opf_case1354_pegase.m"},
	{name: "Intel lab", file: "sensors/intel_mote_locs.txt", radius: 10, anchors: 4},
	{name: "PEMS-BAY, 5 km", file: "sensors/pems_bay_locations.csv", radius: 5000, axes: formats.LatLon, anchors: 8},
	{name: "PEMS-BAY, 2.5 km", file: "sensors/pems_bay_locations.csv", radius: 2500, axes: formats.LatLon, anchors: 8},
	{name: "Minnesota roads", file: "roads/minnesota.edges", anchors: 5},
}

// BenchmarkPublicNetworks prints the rows of the table in docs/design.md. With -artifacts it
// keeps each row's target and weights.
func BenchmarkPublicNetworks(b *testing.B) {
	for _, public := range publicNetworks {
		b.Run(public.name, func(b *testing.B) {
			c := public.read(b)
			for b.Loop() {
				fmt.Printf("\n| %s | %s |\n", public.name, strings.Join(c.cells(), " | "))
			}
		})
	}
}

// A comparison measures weights against one target.
type comparison struct {
	*testing.B
	problem    *model.Problem
	links      *model.Weights // nil if all links count the same
	isHarmonic bool
}

func (c *comparison) check(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (p publicNetwork) read(b *testing.B) *comparison {
	c := &comparison{B: b, isHarmonic: p.radius == 0}
	path := cases.Shared(b, filepath.Join("data", p.file))
	if c.isHarmonic {
		c.readHarmonic(path, p.anchors)
	} else {
		c.readIDW(path, p)
	}
	return c
}

func (c *comparison) readHarmonic(path string, anchors int) {
	graph, err := formats.ReadGraph(c.Context(), path, formats.Options{})
	c.check(err)
	isGrid := anchors == 0
	if !isGrid {
		graph.Anchors = atEvenSteps(graph.Names.Len(), anchors, func(node int) string { return strconv.Itoa(node + 1) })
	}
	network, err := graph.Network(graph.Anchors)
	c.check(err)
	if isGrid {
		c.links, err = graph.WeightsOn(network)
		c.check(err)
	}
	c.problem, _, err = recipes.Harmonic(c.Context(), network, c.links)
	c.check(err)
}

func (c *comparison) readIDW(path string, p publicNetwork) {
	const power = 2
	table, err := formats.ReadCoordinates(c.Context(), path, formats.Options{Axes: p.axes})
	c.check(err)
	within, idw := recipes.WithinRadius, recipes.IDW
	if table.Geographic {
		within, idw = recipes.WithinRadiusOnGlobe, recipes.IDWOnGlobe
	}
	graph, err := within(c.Context(), table.Names, table.Values, p.radius)
	c.check(err)
	network, err := graph.Network(atEvenSteps(table.Names.Len(), p.anchors, table.Names.At))
	c.check(err)
	positions := mat.DenseCopyOf(table.Values)
	for node := range table.Names.Len() {
		row, _ := table.Names.Index(network.Name(node))
		positions.SetRow(node, table.Values.RawRowView(row))
	}
	c.problem, err = idw(c.Context(), network, positions, power)
	c.check(err)
}

// atEvenSteps names count of the nodes, from the first on.
func atEvenSteps(nodes, count int, name func(int) string) []string {
	names := make([]string, count)
	for k := range names {
		names[k] = name(k * nodes / count)
	}
	return names
}

func (c *comparison) cells() []string {
	var target bytes.Buffer
	c.check(formats.WriteTarget(c.Context(), &target, c.problem, formats.WriteOptions{}))
	c.check(os.WriteFile(c.path("target"), target.Bytes(), 0o666))
	means, byLinks := neighbourMeans(c.problem, c.links), "the same"
	if c.links != nil {
		byLinks = c.measure("by-links", means)
	}
	plain, withMemory := c.design(false), c.design(true)
	return []string{
		fmt.Sprintf("%d, %d", c.problem.Sensors(), c.problem.Anchors()),
		c.measure("equal", neighbourMeans(c.problem, nil)),
		byLinks,
		c.measure("momentum", bestMomentum(c, means)),
		c.measure("design", plain.Weights),
		c.measure("design-memory", withMemory.Weights),
		strconv.Itoa(plain.LeastRounds),
	}
}

// design uses the command's defaults.
func (c *comparison) design(memory bool) (result *design.Result) {
	opts := design.Options{Memory: memory, Seed: 1}
	var err error
	if c.isHarmonic {
		result, err = design.ForHarmonic(c.Context(), c.problem.Network, c.links, opts)
	} else {
		result, err = design.ForTarget(c.Context(), c.problem, opts)
	}
	c.check(err)
	return result
}

func (c *comparison) path(name string) string { return filepath.Join(c.ArtifactDir(), name+".csv") }

// measure writes weights to a file, and gives the rounds and the error of what it reads back.
func (c *comparison) measure(name string, w *model.Weights) string {
	const exactTol = 1e-9 // below it, an error is rounding
	var file bytes.Buffer
	c.check(formats.WriteWeights(c.Context(), &file, w, formats.WriteOptions{}))
	c.check(os.WriteFile(c.path(name), file.Bytes(), 0o666))
	written, problem, err := formats.ReadDesign(c.Context(), c.path(name), c.path("target"), formats.Options{})
	c.check(err)
	analysis, err := consensus.Analyze(c.Context(), written, problem)
	c.check(err)
	cell := fmt.Sprintf("%.0f", analysis.Settling.Rounds)
	if analysis.Settling.Estimate {
		cell = "≈" + cell
	}
	if e := analysis.Accuracy.SteadyStateError; !(e <= exactTol) {
		cell += fmt.Sprintf(" (%.2g)", e)
	}
	return cell
}
