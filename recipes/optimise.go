package recipes

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"

	"github.com/hdc/hdc/internal/sdp/problem"
	"github.com/hdc/hdc/model"
)

// Rate is how fast optimised weights shrink an error in the long run, and how fast any
// could. The rounds are in proportion to 1/log(1/factor).
type Rate struct {
	// Factor is the share of the error that a round leaves, by the weights' eigenvalues.
	Factor float64
	// WithoutMemory is Factor before any momentum was added.
	WithoutMemory float64
	// LowerBound is a proven bound on WithoutMemory for all symmetric weights on the
	// same links; for FastestMixing, for all that are not negative.
	LowerBound float64
}

// Progress holds a solver's own figures for the component at hand. They are not yet checked.
type Progress struct {
	Iteration  int
	Factor     float64 // of the best weights so far, without memory; 1 while there are none
	LowerBound float64
}

func checkThreads(threads int) error {
	if threads < 0 {
		return fmt.Errorf("%w: there cannot be %d threads", model.ErrInvalid, threads)
	}
	return nil
}

// A component is the problem of some connected nodes of a network.
type component struct {
	problem.Problem
	nodes []int // ascending; the problem numbers them from 0
}

func newComponent(network *model.Network, nodes []int, kernel blas64.General) component {
	c := component{problem.Problem{Nodes: len(nodes), Kernel: kernel}, nodes}
	for a, i := range nodes {
		for _, j := range network.Hears(i) {
			if int(j) > i {
				b, _ := slices.BinarySearch(nodes, int(j))
				c.Links = append(c.Links, [2]int{a, b})
			}
		}
	}
	return c
}

// options puts the solver's progress in terms of convergence factors.
func (c component) options(threads int, progress func(Progress)) problem.Options {
	options := problem.Options{Threads: threads}
	if progress != nil {
		options.Progress = func(p problem.Progress) {
			progress(Progress{p.Iteration, c.factorOf(p.Objective), c.factorOf(p.LowerBound)})
		}
	}
	return options
}

// factorOf turns a value of the objective into a convergence factor.
func (c component) factorOf(objective float64) float64 {
	if c.Nonnegative {
		return min(max(objective, 0), 1)
	}
	return conditionFactor(objective)
}

// conditionFactor is (κ − 1)/(κ + 1).
func conditionFactor(condition float64) float64 {
	if math.IsInf(condition, 1) {
		return 1
	}
	return max(condition-1, 0) / (condition + 1)
}

// place gives both directions of each link its weight.
func (c component) place(w *model.Weights, weights []float64) {
	set := func(i, j int, weight float64) {
		at, _ := slices.BinarySearch(w.Hears(i), int32(j))
		w.LinkWeights(i)[at] = weight
	}
	for e, link := range c.Links {
		i, j := c.nodes[link[0]], c.nodes[link[1]]
		set(i, j, weights[e])
		set(j, i, weights[e])
	}
}

// including widens the ends to take in another component's.
func (e spectrumEnds) including(low, high float64) spectrumEnds {
	if e.high > 0 {
		low, high = min(low, e.low), max(high, e.high)
	}
	return spectrumEnds{low, high, e.estimated}
}

// factor is the convergence factor of I − L.
func (e spectrumEnds) factor() float64 {
	if e.high == 0 { // there are no links
		return 0
	}
	return max(1-e.low, e.high-1, 0)
}

// completeRows gives each node the rest of 1 for itself.
func completeRows(w *model.Weights) {
	for i := range w.Sensors() {
		w.SelfWeights()[i] = 1 - linkSum(w, i)
	}
}
