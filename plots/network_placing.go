package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// What it costs a label to cover a square point of something, and to stand a point further off.
const (
	costOfCovering = 10.0
	costOfLink     = 0.3
	costOfDistance = 2.0
)

const leaderStep = vg.Length(9) // between the distances that a label tries

// A placer puts labels, one by one, where they cover the least.
type placer struct {
	area  vg.Rectangle
	taken []vg.Rectangle // nodes and earlier labels
	links []vg.Rectangle // points along them
}

// place returns the box of a label beside a node, and whether it is far enough to need a leader line.
func (p *placer) place(node vg.Point, radius vg.Length, size vg.Point) (best vg.Rectangle, far bool) {
	const diagonal = math.Sqrt2 / 2
	directions := []vg.Point{{Y: -1}, {Y: 1}, {X: 1}, {X: -1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}
	least := math.Inf(1)
	for extra := vg.Length(0); extra <= 3*leaderStep; extra += leaderStep {
		for _, d := range directions {
			gap := radius + 1 + extra
			if d.X != 0 && d.Y != 0 {
				gap = radius*diagonal + 1 + extra
			}
			centre := node.Add(vg.Point{X: d.X * (gap + size.X/2), Y: d.Y * (gap + size.Y/2)})
			box := vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
			if cost := p.cost(box) + costOfDistance*float64(extra); cost < least {
				least, best, far = cost, box, extra > 0
			}
		}
	}
	p.taken = append(p.taken, best)
	return best, far
}

func (p *placer) cost(box vg.Rectangle) float64 {
	cost := costOfCovering * (overlap(box, box) - overlap(box, p.area))
	for _, other := range p.taken {
		cost += costOfCovering * overlap(box, other)
	}
	for _, link := range p.links {
		cost += costOfLink * overlap(box, link)
	}
	return cost
}

// avoid keeps labels off the ends of a link, where its arrow is.
func (p *placer) avoid(s stroke) {
	const step, reach = 3, 24 // points
	along := s.target.Sub(s.source)
	length := lengthOf(along)
	for at := vg.Length(0); at < min(reach, length/2); at += step {
		offset := along.Scale(at / length)
		p.links = append(p.links, square(s.source.Add(offset), step/2.0), square(s.target.Sub(offset), step/2.0))
	}
}

func square(centre vg.Point, half vg.Length) vg.Rectangle {
	corner := vg.Point{X: half, Y: half}
	return vg.Rectangle{Min: centre.Sub(corner), Max: centre.Add(corner)}
}

// overlap is the area that two boxes share.
func overlap(a, b vg.Rectangle) float64 {
	across := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
	up := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
	return float64(max(across, 0) * max(up, 0))
}
