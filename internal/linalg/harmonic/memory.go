package harmonic

// Copies is about the most matrices of the answer's size that Solve holds at once:
// four for conjugate gradients, and up to three for the levels of multigrid.
func Copies(pass float64) float64 {
	if pass > multigridPass {
		return 7
	}
	return 4
}
