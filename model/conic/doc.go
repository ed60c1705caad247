// Package conic states optimisation problems in the two forms that backends
// solve, and checks the answers. It knows nothing of consensus.
//
// A [Program] is a sparse linear program. A [Fit] is a small dense regression
// under a 1-norm budget.
package conic
