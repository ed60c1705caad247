package matpower

import (
	"bytes"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// IsCase looks for MATLAB code: "function mpc = …" first, or a line "mpc.… = …".
func IsCase(s *input.Source) bool {
	isFirst := true
	for line := range bytes.Lines(s.Head()) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '%' || line[0] == '#' {
			continue
		}
		if bytes.HasPrefix(line, []byte("mpc.")) {
			rest := line[len(leadingName(string(line))):]
			return bytes.HasPrefix(bytes.TrimSpace(rest), []byte("="))
		}
		isFunction := bytes.HasPrefix(line, []byte("function ")) || bytes.HasPrefix(line, []byte("function["))
		if isFirst && isFunction && bytes.Contains(line, []byte("=")) {
			return true
		}
		if isFirst && !bytes.Contains(s.Pending, []byte("mpc.")) {
			return false
		}
		isFirst = false
	}
	return false
}

// largestBus is the last whole number that a float64 tells from its neighbours, and an int holds.
const largestBus = min(1<<53, math.MaxInt)

// network turns a case's tables into a graph.
type network struct {
	*input.Source
	graph graphs.File
	nodes map[float64]int32 // by bus number; −1 for an isolated bus
}

// Read returns the graph of the branches in service, each weighted by 1/(x·tap), with parallel
// ones added. Its anchors are the buses of the generators in service, in numeric order.
func Read(ctx context.Context, s *input.Source, request graphs.Request) (*graphs.File, error) {
	if request.Wanted == graphs.WeightsRequired {
		return nil, s.Errorf(0, "this is a MATPOWER case, which cannot be read as weights; it can serve only as the graph")
	}
	tables, err := run(ctx, s)
	if err != nil {
		return nil, err
	}
	if tables["bus"] == nil || tables["branch"] == nil {
		return nil, s.Errorf(0, "this is MATLAB code, but no MATPOWER case with the matrices bus and branch; if it builds one, %s", resaveHint)
	}
	n := &network{Source: s, nodes: map[float64]int32{}}
	n.graph = graphs.File{FileName: s.File, Ordered: true, Graph: model.Graph{Names: new(model.Names)}}
	for _, step := range []struct {
		table string
		add   func(*matrix) error
	}{{"bus", n.addBuses}, {"branch", n.addBranches}, {"gen", n.addGenerators}} {
		m := tables[step.table]
		if m == nil {
			continue
		}
		if err := n.checkColumns(step.table, m); err != nil {
			return nil, err
		}
		if err := step.add(m); err != nil {
			return nil, err
		}
	}
	if s.Directed && !s.Undirected {
		s.Warnf("%s: a branch works both ways, but with %v each works only from its first bus to its second", s.File, hint.Directed)
	}
	return &n.graph, nil
}

// checkColumns makes sure that the columns in use are there, and are numbers.
func (n *network) checkColumns(table string, m *matrix) error {
	for row, line := range m.lines {
		for _, column := range usedColumns[table] {
			if column > m.width {
				return n.Errorf(line, "the matrix %s has %d columns, but needs at least %d", table, m.width, slices.Max(usedColumns[table]))
			}
			if math.IsNaN(*m.at(row, column)) {
				return n.Errorf(line, "column %d of the matrix %s is not a number", column, table)
			}
		}
	}
	return nil
}

func (n *network) addBuses(bus *matrix) error {
	if bus.rows() > input.MaxNodes {
		return n.Errorf(0, "there are more than %d nodes", input.MaxNodes)
	}
	for row, line := range bus.lines {
		number := *bus.at(row, busNumber)
		if number != 0 && !isIndex(number, largestBus) {
			return n.Errorf(line, "the bus number %g is negative, or not whole", number)
		}
		if _, seen := n.nodes[number]; seen {
			return n.Errorf(line, "bus %s is listed twice", busName(number))
		}
		n.nodes[number] = -1
		if *bus.at(row, busType) != isolated {
			node, _ := n.graph.Names.Add(busName(number))
			n.nodes[number] = int32(node)
		}
	}
	return nil
}

func (n *network) addBranches(branch *matrix) error {
	places, warned := map[model.Link]int{}, false
	for row, line := range branch.lines {
		if *branch.at(row, branchStatus) == 0 {
			continue
		}
		from, err := n.node(*branch.at(row, fromBus), line)
		if err != nil {
			return err
		}
		to, err := n.node(*branch.at(row, toBus), line)
		if err != nil {
			return err
		}
		if from < 0 || to < 0 {
			if !warned {
				n.Warnf("%s:%d: branches at isolated buses (type 4) are left out, as MATPOWER does, though their status is not 0", n.File, line)
			}
			warned = true
			continue
		}
		n.addLink(model.Link{Source: from, Target: to}, susceptance(*branch.at(row, reactance), *branch.at(row, tapRatio)), places)
	}
	return nil
}

// susceptance is 1/(x·tap). A line has no transformer, and 0 for its tap.
func susceptance(x, tap float64) float64 {
	if tap == 0 {
		return 1 / x
	}
	return 1 / (x * tap)
}

// addLink adds up parallel branches, whichever way round they are listed.
func (n *network) addLink(link model.Link, weight float64, places map[model.Link]int) {
	key := link
	if !n.Directed || n.Undirected {
		key = model.Link{Source: min(link.Source, link.Target), Target: max(link.Source, link.Target)}
	}
	if at, seen := places[key]; seen {
		n.graph.Weights[at] += weight
		return
	}
	places[key] = len(n.graph.Links)
	n.graph.Links, n.graph.Weights = append(n.graph.Links, link), append(n.graph.Weights, weight)
}

func (n *network) addGenerators(gen *matrix) error {
	var buses []float64
	for row, line := range gen.lines {
		if *gen.at(row, genStatus) <= 0 {
			continue
		}
		node, err := n.node(*gen.at(row, genBus), line)
		if err != nil {
			return err
		}
		if node >= 0 {
			buses = append(buses, *gen.at(row, genBus))
		}
	}
	slices.Sort(buses)
	for _, number := range slices.Compact(buses) {
		n.graph.Anchors = append(n.graph.Anchors, busName(number))
	}
	return nil
}

func (n *network) node(number float64, line int) (int32, error) {
	node, known := n.nodes[number]
	if !known {
		return 0, n.Errorf(line, "bus %s has no row in the matrix bus", busName(number))
	}
	return node, nil
}

func busName(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
