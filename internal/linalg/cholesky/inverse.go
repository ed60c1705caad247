package cholesky

import (
	"context"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// Inverse writes the inverse's diagonal, and its value at each entry given to
// [Analyse]. The factor stays usable. It fails only if ctx ends.
//
// This is selected inversion (Erisman and Tinney, 1975): on U's pattern, a
// supernode's rows of the inverse follow from those of its ancestors.
func (f *Factor) Inverse(ctx context.Context, diagonal, values []float64) error {
	p := f.pattern
	reserve(&f.inverse, p.size)
	reserve(&f.front, p.widest*p.widest)
	for k := len(p.supernodes) - 1; k >= 0; k-- {
		s := &p.supernodes[k]
		if s.polls(k) && ctx.Err() != nil {
			return ctx.Err()
		}
		if s.rows == 1 {
			f.invertRow(s)
		} else if err := f.invertPanel(ctx, s); err != nil {
			return err
		}
	}
	for i, at := range p.diagonalAt {
		diagonal[i] = f.inverse[at]
	}
	for k, at := range p.entryAt {
		values[k] = f.inverse[at]
	}
	return nil
}

// invertRow sets z = −Zu/d for the row [d uᵀ], reading Z by its upper triangle.
func (f *Factor) invertRow(s *supernode) {
	u, reciprocal := f.row(s), f.reciprocal[s.first]
	z, diagonal := f.inverse[s.offset+1:][:len(u)], f.signs[s.first]*reciprocal
	clear(z)
	for i, factor := range u {
		start, places := s.target(i)
		source := f.inverse[start:]
		sum := z[i] + source[places[0]]*factor
		places = places[1:]
		restOfU, restOfZ := u[i+1:][:len(places)], z[i+1:][:len(places)]
		for j, at := range places {
			v := source[at]
			sum += v * restOfU[j]
			restOfZ[j] += v * factor
		}
		z[i] = -sum * reciprocal
		diagonal -= factor * z[i]
	}
	f.inverse[s.offset] = diagonal * reciprocal
}

func (f *Factor) invertPanel(ctx context.Context, s *supernode) error {
	panel, z := f.panel(s), block(f.front, s.cols(), s.cols())
	known := dense.View(z, s.rows, s.rows, len(s.beyond), len(s.beyond))
	for i := range s.beyond {
		start, places := s.target(i)
		source, row := f.inverse[start:], dense.Row(known, i)[i:][:len(places)]
		for j, at := range places {
			row[j] = source[at]
		}
	}
	dense.MirrorUpper(known)
	if err := panel.Invert(ctx, z); err != nil {
		return err
	}
	copy(f.inverse[s.offset:], z.Data[:s.rows*s.cols()])
	return nil
}
