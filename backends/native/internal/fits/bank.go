package fits

import "github.com/hdc/hdc/internal/linalg/vec"

// width is the number of fits that advance together.
const width = 4

// lanes holds one number of each fit in a bank: a vector register's worth.
type lanes [width]float64

// leastSide is the number of sums that a product computes at a time.
const leastSide = 4

// bank is the ADMM state of up to width fits, padded with zeros to one size and
// interleaved. Each fit is split as
//
//	minimise ‖r‖₁ + price·‖p‖₁ + [‖p‖₁ ≤ budget]  subject to  Gp + r = w
//
// and its state is the Peaceman–Rachford vector u = (r, p) + multipliers/ρ.
// Columns come last everywhere, so that cols can fall as wide fits leave.
type bank struct {
	rows, cols int
	// tall means that inverse is that of I + GᵀG; otherwise it is of I + GGᵀ.
	// Neither depends on ρ.
	tall      bool
	euclidean bool // ‖r‖₂ in place of ‖r‖₁
	order     int  // of inverse

	g        []lanes // column by column
	w        []lanes
	colScale []lanes // the factor on each column, and so on its threshold
	inverse  []lanes
	// Each has rows entries for r, then cols for p.
	u, anchor, z []lanes
	work, spare  []lanes

	budget    lanes
	pFloor    lanes // price/ρ
	rShrink   lanes // 1/ρ
	pShrink   lanes // the last soft threshold on p, at least pFloor
	age       lanes // steps since the anchor was set
	movement2 lanes // the squared fixed-point residual of the last step
}

func (b *bank) resize(rows, cols int, euclidean bool) {
	rows, cols = max(rows, leastSide), max(cols, leastSide)
	b.rows, b.cols, b.tall, b.euclidean, b.order = rows, cols, rows > 2*cols+16, euclidean, rows
	if b.tall {
		b.order = cols
	}
	b.g, b.w, b.inverse = vec.Zeros(b.g, rows*cols), vec.Zeros(b.w, rows), vec.Zeros(b.inverse, b.order*b.order)
	b.colScale = vec.Zeros(b.colScale, cols)
	for _, state := range []*[]lanes{&b.u, &b.anchor, &b.z, &b.work, &b.spare} {
		*state = vec.Zeros(*state, rows+cols)
	}
	b.budget, b.pFloor, b.rShrink, b.pShrink, b.age = lanes{}, lanes{}, lanes{}, lanes{}, lanes{}
}

// narrow drops the columns from cols on, which no running lane may use.
func (b *bank) narrow(cols int) {
	b.cols = max(cols, leastSide)
	b.g, b.colScale, b.u = b.g[:b.rows*b.cols], b.colScale[:b.cols], b.u[:b.rows+b.cols]
}

// clearLane clears lane l for another fit.
func (b *bank) clearLane(l int) {
	for _, entries := range [][]lanes{b.g, b.w, b.colScale, b.inverse, b.u, b.z} {
		for i := range entries {
			entries[i][l%width] = 0
		}
	}
	b.pShrink[l] = 0
}
