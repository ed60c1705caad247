// Package programs writes conic programs for other solvers, as MPS or CBF.
package programs
