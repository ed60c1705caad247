// Package consensus solves the forward problem: it tells what a network does
// under given weights, whose sensors repeat X ← PX + BU.
//
// [Analyze] works that out from the weights: whether the states converge, how
// fast, and how far their limit (I−P)⁻¹BU is from a target WU. [Simulate] runs
// the rounds, with lost messages and noise if wanted. Both take weights with
// memory too: see [model.Weights.HasMemory].
//
// With no anchors the iteration is X ← PX, and its aim is the average of the
// first states; see [ConvergenceFactor].
package consensus
