package bench

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

type point struct{ x, y float64 }

// plane holds the nodes in a grid of cells no narrower than the radius, so a
// node's neighbours lie in the nine cells around it.
type plane struct {
	points []point // anchors, then sensors, each in the order of their cells
	radius float64
	side   int // cells along an edge

	// Cell c holds nodes anchorStart[c] up to anchorStart[c+1], and likewise sensors.
	anchorStart, sensorStart []int32
}

func scatter(spec Spec) *plane {
	nodes := spec.Anchors + spec.Sensors
	p := &plane{points: make([]point, nodes), radius: radiusFor(spec.Degree / float64(nodes-1))}
	p.side = max(1, int(min(1/p.radius, math.Sqrt(float64(nodes)))))
	random := stream(spec.Seed, forPositions, 0)
	p.anchorStart = p.place(0, spec.Anchors, random)
	p.sensorStart = p.place(spec.Anchors, spec.Sensors, random)
	return p
}

// radiusFor inverts chanceWithin, by bisection.
func radiusFor(chance float64) float64 {
	lo, hi := 0.0, math.Sqrt2
	for i := 0; i < 60 && chance < 1; i++ {
		if mid := (lo + hi) / 2; chanceWithin(mid) < chance {
			lo = mid
		} else {
			hi = mid
		}
	}
	return hi
}

// chanceWithin is the probability that two uniform points of the unit square
// lie within r ≤ √2 of each other. It falls short of πr² because of the edges.
func chanceWithin(r float64) float64 {
	s := r * r
	if r <= 1 {
		return math.Pi*s - 8*s*r/3 + s*s/2
	}
	return 1.0/3 + (math.Pi-2)*s - s*s/2 + 4*(2*s+1)*math.Sqrt(s-1)/3 - 4*s*math.Acos(1/r)
}

func (p *plane) band(v float64) int { return min(int(v*float64(p.side)), p.side-1) }
func (p *plane) cell(q point) int   { return p.band(q.y)*p.side + p.band(q.x) }

// place draws count nodes, numbers them from first by a counting sort on their
// cells, and returns where each cell starts.
func (p *plane) place(first, count int, random *rand.Rand) []int32 {
	drawn, next := make([]point, count), make([]int32, p.side*p.side+2)
	for i := range drawn {
		drawn[i] = point{random.Float64(), random.Float64()}
		next[p.cell(drawn[i])+2]++
	}
	next[0] = int32(first)
	for c := 1; c < len(next); c++ {
		next[c] += next[c-1]
	}
	for _, q := range drawn {
		slot := &next[p.cell(q)+1]
		p.points[*slot] = q
		*slot++
	}
	return next[:len(next)-1]
}

// eachEarlier visits the nodes in range of node that have a lower number.
func (p *plane) eachEarlier(node int32, visit func(other int32)) {
	q := p.points[node]
	column, row := p.band(q.x), p.band(q.y)
	for r := max(row-1, 0); r <= min(row+1, p.side-1); r++ {
		lo, hi := r*p.side+max(column-1, 0), r*p.side+min(column+2, p.side)
		for _, start := range [][]int32{p.anchorStart, p.sensorStart} {
			for other := start[lo]; other < min(start[hi], node); other++ {
				if dx, dy := p.points[other].x-q.x, p.points[other].y-q.y; dx*dx+dy*dy <= p.radius*p.radius {
					visit(other)
				}
			}
		}
	}
}

// links lists the family's links. It draws them twice, to count and then to
// store, so that the list is allocated once.
func (p *plane) links(ctx context.Context, spec Spec) ([]model.Link, error) {
	draw := func(record func(sensor int, other int32)) error {
		return eachSensor(ctx, spec.Sensors, spec.Seed, forAnchorLinks, func(i int, random *rand.Rand) {
			p.eachEarlier(int32(spec.Anchors+i), func(other int32) { record(i, other) })
			if spec.Family == "planted" {
				for anchor := range int32(spec.Anchors) {
					if random.Float64() < plantedHearing {
						record(i, anchor)
					}
				}
			}
		})
	}
	next := make([]int, spec.Sensors+1)
	if err := draw(func(i int, _ int32) { next[i+1]++ }); err != nil {
		return nil, err
	}
	for i := range spec.Sensors {
		next[i+1] += next[i]
	}
	links := make([]model.Link, next[spec.Sensors])
	return links, draw(func(i int, other int32) {
		links[next[i]] = model.Link{Source: other, Target: int32(spec.Anchors + i)}
		next[i]++
	})
}

func (p *plane) coordinates() *mat.Dense {
	data := make([]float64, 0, 2*len(p.points))
	for _, q := range p.points {
		data = append(data, q.x, q.y)
	}
	return mat.NewDense(len(p.points), 2, data)
}
