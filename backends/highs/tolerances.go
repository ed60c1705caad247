//go:build highs && cgo

package highs

// smallSize counts variables, rows and terms. Up to it, presolve costs more than it saves.
const smallSize = 5000

// tightestTol is the least feasibility tolerance that HiGHS accepts.
const tightestTol = 1e-10

// smallestEntry is the least size below which HiGHS can be told to drop an entry of the matrix.
const smallestEntry = 1e-12

// HiGHS's numbers for the options simplex_strategy and simplex_scale_strategy.
const (
	chosenSimplex = 0 // primal if the basis is feasible, else dual
	dualSimplex   = 1
	primalSimplex = 4

	unscaled     = 0
	equilibrated = 2
)

// careful are tried in turn, each from nothing, while an answer fails its check. HiGHS's
// tolerances hold entry by entry on its scaled data, and ours on sums over the original.
var careful = [...]settings{
	{solver: "simplex", strategy: dualSimplex, scaling: unscaled, tol: tightestTol},
	{solver: "simplex", strategy: primalSimplex, scaling: equilibrated, tol: tightestTol},
	{solver: "ipm", strategy: dualSimplex, scaling: equilibrated, tol: tightestTol, presolve: true},
}
