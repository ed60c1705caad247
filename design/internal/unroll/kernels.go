package unroll

// Width is the number of columns that run together: two AVX2 registers of float32.
const Width = 16

// Lanes is one sensor's state in each of the columns.
type Lanes [Width]float32

// Squares is the sum over the columns.
func (x *Lanes) Squares() (sum float32) {
	for j := 0; j < Width; j += 4 {
		sum += (float32(x[j]*x[j]) + float32(x[j+1]*x[j+1])) + (float32(x[j+2]*x[j+2]) + float32(x[j+3]*x[j+3]))
	}
	return sum
}

// halfLanes is a sum over the columns that is yet to be finished.
type halfLanes [Width / 2]float32

func (h *halfLanes) sum() float64 {
	return float64(((h[0] + h[4]) + (h[1] + h[5])) + ((h[2] + h[6]) + (h[3] + h[7])))
}

// round is one round as the kernels take it. An entry's offset counts from the first
// sensor of this round, back into the rounds before it.
type round struct {
	start   []int32 // row i has the entries from start[i] up to start[i+1]
	offsets []int32
	asleep  []bool // the sensors that keep their state; only forward and backward heed it
	weights []float32
	states  []Lanes
	at      int // where this round begins in states
	// ahead is the offset, from a sensor's own state, of one that will soon be read. The
	// vector kernels prefetch it; it may lie outside the states.
	ahead int
}

// The twins convert each product to float32, which keeps Go from fusing it with the
// sum. So they round as the vector kernels do.

// forwardGo sets xᵢ ← sourceᵢ + Σ weight·state, and sums its squares. With a stride
// of 0, all sensors share the first source.
func forwardGo(r *round, source []Lanes, stride int, squares *halfLanes) {
	*squares = halfLanes{}
	for i := range len(r.start) - 1 {
		x := source[i*stride]
		if r.asleep[i] {
			x = r.states[r.at+i-len(r.asleep)]
		}
		for k := r.start[i]; k < r.start[i+1] && !r.asleep[i]; k++ {
			weight, heard := r.weights[k], &r.states[r.at+int(r.offsets[k])]
			for j := range x {
				x[j] += float32(weight * heard[j])
			}
		}
		r.states[r.at+i] = x
		for j := range squares {
			squares[j] += float32(x[j]*x[j]) + float32(x[j+Width/2]*x[j+Width/2])
		}
	}
}

// backwardGo is the adjoint of forwardGo. The round's adjoints, which begin at
// adjoints[at], gain seed·x. They are passed back along the entries, and then cleared.
// Each entry's gradient gains adjoint·state.
func backwardGo(r *round, adjoints []Lanes, at int, seed float32, gradient []halfLanes) {
	for i := range len(r.start) - 1 {
		adjoint := adjoints[at+i]
		adjoints[at+i] = guard[0]
		for j, x := range r.states[r.at+i] {
			adjoint[j] += float32(seed * x)
		}
		if r.asleep[i] {
			for j, a := range adjoint {
				adjoints[at+i-len(r.asleep)][j] += a
			}
			continue
		}
		for k := r.start[i]; k < r.start[i+1]; k++ {
			offset := int(r.offsets[k])
			weight, heard, earlier := r.weights[k], &r.states[r.at+offset], &adjoints[at+offset]
			for j := range adjoint {
				earlier[j] += float32(weight * adjoint[j])
			}
			for j := range gradient[k] {
				gradient[k][j] += float32(adjoint[j]*heard[j]) + float32(adjoint[j+Width/2]*heard[j+Width/2])
			}
		}
	}
}

// gatherGo is backwardGo from the other end of each entry, which writes only its own row.
// The round is one of the transposed pattern, over the adjoints. A sensor's adjoint is
// seed·x + Σ weight·(a later adjoint), and each entry's gradient gains that adjoint·x.
func gatherGo(r *round, states []Lanes, seed float32, gradient []halfLanes) {
	for i := range len(r.start) - 1 {
		x, adjoint := &states[i], guard[0]
		for j := range adjoint {
			adjoint[j] += float32(seed * x[j])
		}
		for k := r.start[i]; k < r.start[i+1]; k++ {
			weight, later := r.weights[k], &r.states[r.at+int(r.offsets[k])]
			for j := range adjoint {
				adjoint[j] += float32(weight * later[j])
			}
			for j := range gradient[k] {
				gradient[k][j] += float32(later[j]*x[j]) + float32(later[j+Width/2]*x[j+Width/2])
			}
		}
		r.states[r.at+i] = adjoint
	}
}
