package bench

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/linalg/sparse"
)

// localAnchors is how many anchors a sensor of the family local depends on, on average.
const localAnchors = 8

// localTarget gives each anchor in reach a share of (1 − distance/reach)², less some noise.
func localTarget(ctx context.Context, spec Spec, p *plane) (mat.Matrix, error) {
	reach := radiusFor(localAnchors / float64(spec.Anchors))
	rows := sparse.NewBuilder(spec.Sensors, localAnchors*spec.Sensors)
	random := stream(spec.Seed, forNoise, 0)
	for _, q := range p.points[spec.Anchors:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		left, right := p.band(max(q.x-reach, 0)), p.band(q.x+reach)
		for band := p.band(max(q.y-reach, 0)); band <= p.band(q.y+reach); band++ {
			for anchor := p.anchorStart[band*p.side+left]; anchor < p.anchorStart[band*p.side+right+1]; anchor++ {
				if near := 1 - math.Hypot(p.points[anchor].x-q.x, p.points[anchor].y-q.y)/reach; near > 0 {
					rows.Add(anchor, near*near*(1-fieldNoise*random.Float64()))
				}
			}
		}
		rows.EndRow()
	}
	return sparse.View{Matrix: rows.Matrix(), Cols: spec.Anchors}, nil
}

// TargetFormat is that in which the family's target is best written.
func (s Spec) TargetFormat() formats.TargetFormat {
	if s.Family == "local" {
		return formats.TargetNPZ
	}
	return formats.TargetTable
}

// entries is about how many the target holds.
func (s Spec) entries() float64 {
	if s.Family == "local" {
		return localAnchors * float64(s.Sensors)
	}
	return float64(s.Sensors) * float64(s.Anchors)
}
