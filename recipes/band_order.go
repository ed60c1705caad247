package recipes

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/bandwidth"
)

// chooseOrder renumbers the rows if that is wanted and narrows the band. Where it is
// not wanted but would narrow the band much, it returns a hint.
func (b *bandSystem) chooseOrder(ctx context.Context, reorder bool) (advice hint.Message, err error) {
	order, width, err := bandwidth.Order(ctx, b.adjacent())
	switch {
	case err != nil:
		return advice, err
	case reorder && width < b.width:
		b.renumber(order, width)
	case b.width >= max(hintedNarrowing*width, leastHintedBandwidth), width < b.width && !b.fits():
		advice = hint.Sprintf("%v would narrow the bandwidth from %d to %d", hint.Reorder, b.width, width)
	}
	return advice, nil
}

// adjacent lists each row's neighbours, also those that rounding has left on one side only.
func (b *bandSystem) adjacent() [][]int {
	adjacent := make([][]int, b.n)
	for _, e := range b.entries {
		if e.row != e.col {
			adjacent[e.row] = append(adjacent[e.row], e.col)
			adjacent[e.col] = append(adjacent[e.col], e.row)
		}
	}
	return adjacent
}

// renumber gives row order[k] the number k.
func (b *bandSystem) renumber(order []int, width int) {
	roots := make([]float64, b.n)
	for k, i := range order {
		roots[k], b.position[i] = b.roots[i], k
	}
	for at, e := range b.entries {
		b.entries[at].row, b.entries[at].col = b.position[e.row], b.position[e.col]
	}
	b.order, b.roots, b.width = order, roots, width
}

// numbering says that a band's row k is Z's row order[k], and that Z's row i is at position[i].
type numbering struct{ order, position []int }

func ownNumbering(n int) *numbering {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return &numbering{order, slices.Clone(order)}
}

// Order lists Z's rows, counted from 0, in the band's order: Band.At(a, b) is entry
// (order[a], order[b]) of Z⁻¹. It is nil unless v comes from [Invert].
func (v *Inverse) Order() []int {
	if v == nil || v.numbering == nil {
		return nil
	}
	return slices.Clone(v.numbering.order)
}

// Entries is Band in Z's own numbering. It holds entry (order[a], order[b]) of Z⁻¹ wherever
// |a − b| is at most the bandwidth, which includes every place where Z is not zero.
// Elsewhere it reads as 0, which Z⁻¹ need not be. It shares Band's storage, and is a
// [mat.NonZeroDoer]. It is nil unless v comes from [Invert].
func (v *Inverse) Entries() mat.Symmetric {
	if v == nil || v.numbering == nil {
		return nil
	}
	return renumberedBand{v.Band, v.numbering}
}

type renumberedBand struct {
	band *mat.SymBandDense
	*numbering
}

func (r renumberedBand) Dims() (rows, cols int) { return r.band.Dims() }
func (r renumberedBand) SymmetricDim() int      { return len(r.order) }
func (r renumberedBand) T() mat.Matrix          { return r }
func (r renumberedBand) At(i, j int) float64    { return r.band.At(r.position[i], r.position[j]) }

func (r renumberedBand) DoNonZero(do func(i, j int, v float64)) {
	for i, a := range r.position {
		r.band.DoRowNonZero(a, func(_, b int, v float64) { do(i, r.order[b], v) })
	}
}
