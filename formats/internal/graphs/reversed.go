package graphs

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// sameWeightTol is the relative difference below which model.Graph.WeightsOn takes the
// two listings of a link for one.
const sameWeightTol = 1e-12

// filterBits for each link let about 1 link in 30 pass as a false candidate.
const filterBits = 16

// settleReversed decides what it means that an undirected link is listed both ways with
// the same weight. model.Graph.WeightsOn counts it once, which is right where a table
// lists each link from both ends. Where most are listed one way, the two are parallel
// lines, and are turned the same way round so that they add up.
func (g *File) settleReversed(opts input.Options, neverMirrors bool) {
	if opts.Reversed == input.Mirrored || opts.Reversed == "" && !neverMirrors && g.isMirrored() {
		return
	}
	twins, oneWay := g.findTwins()
	if len(twins) == 0 || oneWay == 0 && opts.Reversed == "" && !neverMirrors {
		return
	}
	if opts.Reversed == "" && !neverMirrors {
		example := g.Links[twins[0]]
		source, target := g.Names.At(int(example.Source)), g.Names.At(int(example.Target))
		doubt := fmt.Sprintf("%s: some links, such as %.60q to %.60q, are listed both ways with the same weight, and others are not; ", g.FileName, source, target)
		if len(twins)/2 > oneWay {
			opts.Warnf("%seach counts once, unless %v", doubt, hint.Parallel)
			return
		}
		opts.Warnf("%sthey add up as parallel lines, unless %v", doubt, hint.Mirrored)
	}
	for _, at := range twins {
		g.Links[at] = ascending(g.Links[at])
	}
}

// findTwins returns the places of the links that are listed both ways with the same
// weight, and counts those that are listed one way only.
func (g *File) findTwins() (twins []int, oneWay int) {
	for _, l := range g.Links {
		if l.Source != l.Target {
			oneWay++
		}
	}
	places := g.mayBeListedBothWays()
	slices.SortFunc(places, func(a, b int) int { return cmp.Or(cmp.Compare(pairKey(g.Links[a]), pairKey(g.Links[b])), a-b) })
	for len(places) > 0 {
		var sums [2]float64
		var listed [2]bool
		pair, count := pairKey(g.Links[places[0]]), 0
		for ; count < len(places) && pairKey(g.Links[places[count]]) == pair; count++ {
			way := side(g.Links[places[count]])
			sums[way], listed[way] = sums[way]+g.Weights[places[count]], true
		}
		if listed[0] && listed[1] {
			oneWay -= count
		}
		if sums[0] != 0 && math.Abs(sums[0]-sums[1]) <= sameWeightTol*math.Abs(sums[1]) {
			twins = append(twins, places[:count]...)
		}
		places = places[count:]
	}
	return twins, oneWay
}

func ascending(l model.Link) model.Link {
	return model.Link{Source: min(l.Source, l.Target), Target: max(l.Source, l.Target)}
}

func pairKey(l model.Link) uint64 {
	l = ascending(l)
	return uint64(l.Source)<<32 | uint64(l.Target)
}

// side is 0 for a link that ascends, and else 1.
func side(l model.Link) int {
	if l.Source < l.Target {
		return 0
	}
	return 1
}

// isMirrored compares checksums of the links that ascend and of those that descend.
func (g *File) isMirrored() bool {
	var sums [2]uint64
	for _, l := range g.Links {
		if l.Source != l.Target {
			hash := linkKey{Link: ascending(l)}.hash()
			sums[side(l)] += hash ^ hash>>32
		}
	}
	return sums[0] == sums[1]
}

// mayBeListedBothWays returns the places of all links that are, and of a few others. A
// slot of its filter has a bit for each side.
func (g *File) mayBeListedBothWays() (places []int) {
	const slotsPerByte = 4
	filter := make([]byte, len(g.Links)*filterBits/8+1)
	locate := func(l model.Link) (at, shift uint64) {
		slot, _ := bits.Mul64(linkKey{Link: ascending(l)}.hash(), slotsPerByte*uint64(len(filter)))
		return slot / slotsPerByte, 2 * (slot % slotsPerByte)
	}
	for _, l := range g.Links {
		at, shift := locate(l)
		filter[at] |= 1 << side(l) << shift
	}
	for place, l := range g.Links {
		if at, shift := locate(l); filter[at]>>shift&3 == 3 && l.Source != l.Target {
			places = append(places, place)
		}
	}
	return places
}

// countsRepeats reports whether links without weights are to weigh 1 each, and so add up.
func countsRepeats(opts input.Options, request Request) bool {
	return opts.Reversed == input.Parallel && request.Wanted == WeightsKept && !opts.OfMeasures
}

// keepLast leaves the last record of each link, for a graph that declares it has no parallel ones.
func (l *linkList) keepLast(directed bool) {
	place, kept := map[model.Link]int{}, 0
	for at, link := range l.links {
		if !directed {
			link = ascending(link)
		}
		if first, repeated := place[link]; repeated {
			l.move(first, at)
			continue
		}
		place[link] = kept
		l.move(kept, at)
		kept++
	}
	l.links, l.weights, l.twoWay = l.links[:kept], l.weights[:kept], l.twoWay[:kept]
}
