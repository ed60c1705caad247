package model

import (
	"errors"
	"fmt"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// ErrInvalid is wrapped by every error that reports bad arguments to this
// package, or to those that build on it.
var ErrInvalid = errors.New("invalid input")

// Validate reports a problem that is nil, or was not made by this package.
func (p *Problem) Validate() error {
	if p == nil || p.Network == nil || p.sparse == nil && (p.dense == nil || len(p.dense) != p.Sensors()*p.anchors) {
		return fmt.Errorf("%w: the problem must come from a Builder, FromGraph or NewProblem", ErrInvalid)
	}
	return nil
}

// Validate reports weights that are nil, not made by this package, or not finite.
func (w *Weights) Validate() error {
	if w == nil || w.Network == nil || len(w.self) != w.Sensors() || len(w.link) != w.Links() {
		return fmt.Errorf("%w: the weights must come from NewWeights, a solve or a file", ErrInvalid)
	}
	for i, lag := range w.lag {
		if !vec.Finite(lag) {
			return fmt.Errorf("%w: the lag weight of %q is %g", ErrInvalid, w.SensorName(i), lag)
		}
	}
	if allFinite(w.link) && allFinite(w.self) {
		return nil
	}
	for i := range w.Sensors() {
		for node, weight := range w.Row(i) {
			if err := checkWeight(w.Name(node), w.SensorName(i), weight); err != nil {
				return err
			}
		}
	}
	return nil
}

// allFinite spreads a long slice over all cores, since one would wait on memory.
func allFinite(x []float64) bool {
	const chunk = 1 << 18
	err := parallel.Try(0, len(x), chunk, func(_, lo, hi int) error {
		if !vec.Finite(vec.MaxAbs(x[lo:hi])) {
			return ErrInvalid
		}
		return nil
	})
	return err == nil
}

func checkWeight(source, target string, weight float64) error {
	if !vec.Finite(weight) {
		return fmt.Errorf("%w: the weight from %q to %q is %g", ErrInvalid, source, target, weight)
	}
	return nil
}

// Validate reports a graph whose names, links and weights do not fit together.
func (g *Graph) Validate() error {
	if g == nil || g.Names == nil || g.Weights != nil && len(g.Weights) != len(g.Links) {
		return fmt.Errorf("%w: a graph needs names, and a weight for every link or none", ErrInvalid)
	}
	return checkLinks(g.Links, g.Names.Len())
}

func checkLinks(links []Link, nodes int) error {
	for i, l := range links {
		if uint32(l.Source) >= uint32(nodes) || uint32(l.Target) >= uint32(nodes) {
			return fmt.Errorf("%w: link %d joins nodes %d and %d, but there are %d", ErrInvalid, i, l.Source, l.Target, nodes)
		}
	}
	return nil
}
