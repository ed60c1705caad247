package steadystate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// fitter finds weights that reproduce one node's row of Values from the rows of others.
type fitter struct {
	*Aim
	size        float64 // the largest 1-norm of a sensor's row of Values
	noise       float64 // the rounding of an entry of Values
	leastSpread float64 // sources that differ by less in some direction do not span it
	tolerance   float64 // the 1-norm of a residual that counts as exact
}

func (a *Aim) newFitter() fitter {
	size := largestRow(a.Values, a.Network.Anchors(), vec.Norm1)
	noise := valueRounding * size
	return fitter{Aim: a, size: size, noise: noise, leastSpread: noiseMargin * noise, tolerance: fitTolerance * size}
}

// neighbourWeights fits every sensor from all the nodes that it hears.
func (f fitter) neighbourWeights(ctx context.Context, threads int) (*model.Weights, error) {
	w := model.NewWeights(f.Network)
	return w, eachSensor(ctx, f.Network, threads, func(i int) {
		weights, _ := f.fit(i, w.Hears(i))
		copy(w.LinkWeights(i), weights)
	})
}

// eachSensor calls do for all sensors, on several threads, unless ctx ends.
func eachSensor(ctx context.Context, network *model.Network, threads int, do func(i int)) error {
	return parallel.Try(threads, network.Sensors(), chunkSensors, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			do(i)
		}
		return ctx.Err()
	})
}

// fit returns the weights on sources, nearest to equal ones, that reproduce sensor i's values.
// If there are none of moderate size, exact is false and the weights are a ridge
// regression's. Either way they sum to 1 if the aim keeps sums.
func (f fitter) fit(i int, sources []int32) (weights []float64, exact bool) {
	n := len(sources)
	differences, residual := f.centredSources(i, sources)
	change := make([]float64, n)
	exact = vec.MaxAbs(residual) <= f.noise
	var svd mat.SVD
	if !exact && svd.Factorize(differences, mat.SVDThin) {
		change = f.leastChange(&svd, residual, 0)
		left := mat.NewVecDense(len(residual), nil)
		left.MulVec(differences.T(), mat.NewVecDense(n, change))
		misfit := floats.Distance(left.RawVector().Data, residual, 1)
		exact = misfit <= f.tolerance && vec.Norm1(change) <= largestWeights
		if !exact {
			change = f.leastChange(&svd, residual, ridge*f.size*f.size)
		}
	}
	for at, source := range sources {
		change[at] = (change[at] + 1/float64(n)) * f.sourceScale(source)
	}
	return change, exact
}

// sourceScale is the natural size of a weight on a node. On an anchor it is that of W, so
// that the fit does not depend on W's units.
func (f fitter) sourceScale(node int32) float64 {
	if int(node) < f.Network.Anchors() && !f.KeepsSums {
		return f.Unit
	}
	return 1
}

// centredSources gives the sources' values, a row each, and what their mean lacks of the
// sensor's. If sums are kept the rows are taken from their mean, so that the least change
// of the weights sums to zero.
func (f fitter) centredSources(i int, sources []int32) (rows *mat.Dense, residual []float64) {
	own := f.Values.RawRowView(f.Network.Anchors() + i)
	rows = mat.NewDense(len(sources), len(own), nil)
	mean := make([]float64, len(own))
	for at, source := range sources {
		floats.ScaleTo(rows.RawRowView(at), f.sourceScale(source), f.Values.RawRowView(int(source)))
		vec.AddScaled(mean, 1/float64(len(sources)), rows.RawRowView(at))
	}
	if f.KeepsSums {
		for at := range sources {
			floats.Sub(rows.RawRowView(at), mean)
		}
	}
	return rows, floats.SubTo(mean, own, mean)
}

// leastChange minimises ‖Dᵀz − residual‖² + penalty·‖z‖², given the SVD of D. It passes over
// the directions in which D or the residual is only rounding.
func (f fitter) leastChange(svd *mat.SVD, residual []float64, penalty float64) []float64 {
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	n, _ := u.Dims()
	change := make([]float64, n)
	for c, sigma := range svd.Values(nil) {
		along := vec.Dot(mat.Col(nil, c, &v), residual)
		if sigma > f.leastSpread && math.Abs(along) > f.noise {
			vec.AddScaled(change, along*sigma/(sigma*sigma+penalty), mat.Col(nil, c, &u))
		}
	}
	if f.KeepsSums {
		floats.AddConst(-floats.Sum(change)/float64(n), change)
	}
	return change
}
