package unroll

const (
	// subnormalGuard is added to every state and adjoint in every round, so that none
	// decays into the subnormal numbers, which are slow. Its square is still normal,
	// and it is far below the 1e-6 at which errors are judged.
	subnormalGuard = 1e-15

	// rareFault is the chance of an outage or a sleep that is too rare to unroll.
	rareFault = 1e-4
)

// guard is the source of an iteration that has no other.
var guard = func() []Lanes {
	lanes := make([]Lanes, 1)
	for j := range lanes[0] {
		lanes[0][j] = subnormalGuard
	}
	return lanes
}()
