package problem

import "gonum.org/v1/gonum/blas/blas64"

// Answer holds weights and what is proven about them.
type Answer struct {
	// Weights has one entry a link, scaled so that P = I − L is the fastest iteration:
	// Lowest + Highest = 2, except in fastest mixing.
	Weights []float64

	// Lowest and Highest are the extreme eigenvalues of L off the kernel.
	Lowest, Highest float64

	// LowerBound is a proven bound on Problem.Objective for all weights: on the
	// condition number, or for fastest mixing on the modulus.
	LowerBound float64

	Iterations int
	Stopped    bool // the context ended before the method did
}

// Dual is a certificate of a lower bound. Any values give a valid bound.
//
// With Y₁ = Low·Lowᵀ and Y₂ = High·Highᵀ, both projected off the kernel, and
// rₑ = aₑᵀ(Y₁ − Y₂ − Balance·Vᵀ)aₑ,
//
//	κ ≥ tr Y₁ / (tr Y₂ + ½Σₑ|rₑ|)
//
// and for fastest mixing, with ν = Diagonal,
//
//	modulus ≥ (tr Y₁ − tr Y₂ − Σᵢνᵢ − Σₑmax(0, rₑ − νᵢ − νⱼ)) / (tr Y₁ + tr Y₂).
type Dual struct {
	Low, High blas64.General // a row for each node, and any number of columns
	Balance   blas64.General // stress only: the multipliers of LV = 0, shaped like V
	Diagonal  []float64      // fastest mixing only: the multipliers ν ≥ 0 of Pᵢᵢ ≥ 0
}

// InfeasibleError says that no positive semidefinite stress of full rank was found.
type InfeasibleError struct {
	Proven bool   // a checked certificate shows that there is none
	Nodes  []int  // the nodes at fault, ascending, where they can be told
	Reason string // a clause that calls them "these nodes" and gives no indices
}

func (e *InfeasibleError) Error() string {
	if e.Proven {
		return "no stress exists: " + e.Reason
	}
	return "no stress was found: " + e.Reason
}
