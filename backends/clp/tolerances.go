//go:build clp && cgo

package clp

import "time"

// interruptGrace is how long an interrupted run may take to stop with its basis
// intact, before it is abandoned.
const interruptGrace = 250 * time.Millisecond

// smallSize counts variables, rows and terms. Up to it, scaling, presolve and
// watching the context cost more than they save.
const smallSize = 5000

// tightestTol is as small as CLP's own tolerances can usefully be.
const tightestTol = 1e-13

// retries are tried in turn while an answer fails its check. CLP's tolerances
// hold entry by entry on its scaled data, and ours on sums over the original.
var retries = [...]struct {
	how     method
	scaled  bool
	tighten float64
}{
	{primal, false, 1e-1},
	{dual, false, 1e-3},
	{restart, true, 1e-2},
	{primal, false, 1e-4},
	{restart, false, 1e-4},
}
