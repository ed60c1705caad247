// Package bench compares backends, with [Run], and makes seeded problems of any
// size to compare them on, with [Generate].
//
// Every family stands on a random geometric graph: anchors a1, a2, … and sensors
// s1, s2, … lie uniformly in the unit square, and nodes within a radius are
// linked both ways. The families differ in the target W:
//
//   - planted: each sensor also hears each anchor with probability 1/4. W is the
//     limit of random signed weights, with P's rows of 1-norm 0.8 and B uniform
//     in ±1, plus normal noise of 0.02.
//   - field: each column is a sine wave over the plane plus normal noise of 0.05.
//   - diffusion: each sensor holds a share of the mean of its neighbours. W is
//     attained exactly with ε equal to that share.
//   - local: W is sparse. A sensor has shares of about 8 anchors, which fall with their distance.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/harmonic"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// What a [Spec] means by zero.
const (
	DefaultDegree = 12
	DefaultPass   = 0.85
)

// maxEntries bounds the links and the entries of W, at 8 GB for each.
const maxEntries = 1e9

// Spec describes a problem. The same Spec gives the same problem on any number of cores.
type Spec struct {
	Family           string
	Sensors, Anchors int
	Degree           float64 // the mean number of nodes in range; all of them if there are fewer
	Seed             uint64
	Pass             float64 // for diffusion, the share in (0, 1] that a hop passes on
}

// Instance is a generated problem.
type Instance struct {
	Problem     *model.Problem
	Coordinates *mat.Dense // x and y of each node, anchors first
}

// Families lists the names that [Spec].Family takes.
func Families() []string { return []string{"planted", "field", "diffusion", "local"} }

// Generate makes a problem. The error for a bad spec wraps [model.ErrInvalid].
func Generate(ctx context.Context, spec Spec) (*Instance, error) {
	spec = spec.complete()
	if err := spec.validate(); err != nil {
		return nil, err
	}
	plane := scatter(spec)
	network, err := connect(ctx, spec, plane)
	if err != nil {
		return nil, err
	}
	var target mat.Matrix
	switch spec.Family {
	case "planted":
		target, err = plantedTarget(ctx, network, spec.Seed)
	case "local":
		target, err = localTarget(ctx, spec, plane)
	case "field":
		target, err = fieldTarget(ctx, spec, plane.points[spec.Anchors:])
	case "diffusion":
		graph := harmonic.Graph{Boundary: spec.Anchors, Interior: spec.Sensors, Neighbours: network.Hears}
		target, err = harmonic.Solve(ctx, graph, spec.Pass)
	}
	if err != nil {
		return nil, err
	}
	problem, err := model.NewProblem(network, target)
	if err != nil {
		return nil, err
	}
	return &Instance{problem, plane.coordinates()}, nil
}

func (s Spec) complete() Spec {
	s.Degree, s.Pass = cmp.Or(s.Degree, DefaultDegree), cmp.Or(s.Pass, DefaultPass)
	return s
}

func (s Spec) validate() error {
	nodes := float64(s.Sensors) + float64(s.Anchors)
	switch {
	case !slices.Contains(Families(), s.Family):
		return fmt.Errorf("%w: there is no family %q; choose from %s", model.ErrInvalid, s.Family, strings.Join(Families(), ", "))
	case s.Sensors < 1 || s.Anchors < 1:
		return fmt.Errorf("%w: it needs at least one sensor and one anchor, not %d and %d", model.ErrInvalid, s.Sensors, s.Anchors)
	case !(s.Degree > 0 && vec.Finite(s.Degree)):
		return fmt.Errorf("%w: the degree must be positive and finite, not %g", model.ErrInvalid, s.Degree)
	case !(s.Pass > 0 && s.Pass <= 1):
		return fmt.Errorf("%w: the share passed on must be above 0 and at most 1, not %g", model.ErrInvalid, s.Pass)
	case s.entries() > maxEntries:
		return fmt.Errorf("%w: %d sensors and %d anchors make a target of more than %.0f entries", model.ErrInvalid, s.Sensors, s.Anchors, maxEntries)
	case nodes*min(s.Degree, nodes) > maxEntries:
		return fmt.Errorf("%w: %.0f nodes of degree %g make more than %.0f links", model.ErrInvalid, nodes, s.Degree, maxEntries)
	}
	return requireMemory(fmt.Sprintf("generating %d sensors and %d anchors", s.Sensors, s.Anchors), s.bytesNeeded())
}

func connect(ctx context.Context, spec Spec, plane *plane) (*model.Network, error) {
	links, err := plane.links(ctx, spec)
	if err != nil {
		return nil, err
	}
	names := new(model.Names)
	addNames(names, 'a', spec.Anchors)
	addNames(names, 's', spec.Sensors)
	return model.NewNetwork(names, spec.Anchors, links, false)
}

func addNames(names *model.Names, prefix byte, count int) {
	name := []byte{prefix}
	for i := range count {
		name = strconv.AppendInt(name[:1], int64(i)+1, 10)
		names.Add(string(name))
	}
}
