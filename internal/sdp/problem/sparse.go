package problem

import "gonum.org/v1/gonum/blas/blas64"

// SparseDual is a certificate of a lower bound that holds no matrix of order Nodes². With
// L₀ the matrix of its Weights, it stands for
//
//	Y₁ = Low·Lowᵀ + Pinned·(L₀ + diag Pins − Shift·I)⁻¹,  Y₂ = Upper·(I − L₀)⁻¹,
//
// which are semidefinite if both matrices have a Cholesky factor. In averaging with no pins,
// the first may instead have one negative eigenvalue, the kernel's −Shift. For link e = (i, j) let
//
//	rₑ = aₑᵀ(Y₁ − Y₂)aₑ + (Balanceᵢ − Balanceⱼ)·(Vᵢ − Vⱼ),
//
// or for fastest mixing max(0, aₑᵀ(Y₁ − Y₂)aₑ − νᵢ − νⱼ). If 0 ⪯ L ⪯ I, each row of L − I/2
// has a norm of at most 1/2, so Σₑrₑwₑ ≤ ρ = ¼Σᵢ‖r at node i‖₂. With traces taken off the kernel,
//
//	κ ≥ (tr Y₁ − ½Σν) / (tr Y₂ + ½Σν + ρ).
//
// For fastest mixing, κ stands for (1 + modulus)/(1 − modulus).
type SparseDual struct {
	Weights       []float64
	Pins          []float64
	Shift         float64
	Pinned, Upper float64
	Low           blas64.General
	Balance       []float64 // stress only: for each node, an entry for each column of V but the first
	Diagonal      []float64 // fastest mixing only: ν ≥ 0
}
