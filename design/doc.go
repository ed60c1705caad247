// Package design finds weights that are fast and accurate in fact.
//
// Package front is optimal for the paper's bounds, which see only |P| and so cannot use
// cancellation. A network's users live with two other figures: the steady-state error
// ‖(I−P)⁻¹B − W‖∞, and the settling rounds, after which every initial error has shrunk
// by 1e-6. This package starts from a design whose limit is known, and descends on those.
//
// With no goal, the weights are exact if exact ones are found, with the fewest rounds
// found. Otherwise they have the least error found without being slower than the start,
// and then the fewest rounds at about that error. They are never called optimal. Their
// figures are measured by package consensus, apart from the descent, and do not depend
// on the number of threads.
package design
