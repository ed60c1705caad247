package firstorder

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// modePair is the term weight·(uᵢᵀ·dL·uⱼ)²/(λᵢλⱼ) of the soft minimum's curvature.
type modePair struct {
	i, j   int
	weight float64
}

// strongestPairs lists the largest terms, by the divided differences of share/λ (Lewis
// and Sendov, "Twice differentiable spectral functions", 2001).
func strongestPairs(o *objective) []modePair {
	values := o.modes.values
	var pairs []modePair
	for i, share := range o.shares {
		pairs = append(pairs, modePair{i, i, o.powers[i] * share})
		for j := i + 1; j < len(values); j++ {
			ratio := min(values[i]/values[j], 1-leastShare)
			pairs = append(pairs, modePair{i, j, 2 * share * (1 - math.Pow(ratio, o.powers[i]+1)) / (1 - ratio)})
		}
	}
	slices.SortStableFunc(pairs, func(a, b modePair) int { return cmp.Compare(b.weight, a.weight) })
	count := 0
	for count < min(len(pairs), mostPairs) && pairs[count].weight > leastPair {
		count++
	}
	return pairs[:count]
}

// addModes sets J: a row for each of the strongest pairs.
func (m *metric) addModes(ctx context.Context, o *objective) error {
	pairs := strongestPairs(o)
	rank, links := len(pairs), len(o.Links)
	jacobian := matrixIn(&m.jacobian, rank, links)
	differences := dense.New(o.modes.vectors.Cols, links) // aₑᵀu/√λ
	for j, value := range o.modes.values {
		row, scale, u := dense.Row(differences, j), 1/math.Sqrt(value), o.modes.vectors
		for e, link := range o.Links {
			row[e] = scale * (u.Data[link[0]*u.Stride+j] - u.Data[link[1]*u.Stride+j])
		}
	}
	m.solved = matrixIn(&m.solved.Data, rank, links)
	for r, pair := range pairs {
		row, scale := dense.Row(jacobian, r), math.Sqrt(o.lowScale*pair.weight)
		first, second := dense.Row(differences, pair.i), dense.Row(differences, pair.j)
		for e := range row {
			row[e] = scale * first[e] * second[e]
		}
		if pair.i == pair.j { // to raise all modes alike costs no curvature
			vec.AddScaled(row, -scale/o.lowScale, o.pull)
		}
	}
	m.solveSparse(m.solved, jacobian)
	m.capacitance = dense.New(rank, rank)
	dense.Gemm(m.threads, blas.NoTrans, blas.Trans, 1, jacobian, m.solved, 0, m.capacitance)
	for r := range rank {
		m.capacitance.Data[r*rank+r]++
	}
	o.work += float64(rank*links) * float64(2*rank+4*m.local.rows[len(m.local.rows)/2].Cols)
	return dense.Cholesky(ctx, m.threads, m.capacitance)
}
