package graphs

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

// linkList gathers a file's links. Once it is long it merges the repeats, if there
// are many, so that its memory goes by the distinct links.
type linkList struct {
	links   []model.Link
	weights []float64 // by link, or nil
	twoWay  []bool    // by link, or nil
	// restates means that a repeat states its weight again, as in a file of weights.
	// Otherwise the weights of parallel links add up.
	restates bool
	counts   bool // whether a link without a weight weighs 1
	reviewed int  // the length after the last look for repeats
}

const linksSubject = "the list of links"

// add appends links. hoped is a guess at their final number, or 0.
func (l *linkList) add(links []model.Link, weights []float64, twoWay []bool, hoped float64) error {
	if l.counts && len(weights) == 0 {
		weights = slices.Repeat([]float64{1}, len(links))
	}
	var faults [3]error
	l.links, faults[0] = memory.Grow(linksSubject, l.links, len(links), hoped)
	l.weights, faults[1] = memory.Grow(linksSubject, l.weights, len(weights), hoped)
	l.twoWay, faults[2] = memory.Grow(linksSubject, l.twoWay, len(twoWay), hoped)
	if err := cmp.Or(faults[:]...); err != nil {
		return err
	}
	l.links = append(l.links, links...)
	l.weights = append(l.weights, weights...)
	l.twoWay = append(l.twoWay, twoWay...)
	if len(l.links) < leastToMerge || len(l.links)/2 < l.reviewed {
		return nil
	}
	var err error
	if l.hasManyRepeats() {
		err = l.mergeRepeats()
	}
	l.reviewed = len(l.links)
	return err
}

// linkKey is equal for links that can be merged.
type linkKey struct {
	model.Link
	weight uint64 // its bits, if repeats restate it
	twoWay bool
}

func (l *linkList) key(at int) linkKey {
	key := linkKey{Link: l.links[at], twoWay: l.twoWay != nil && l.twoWay[at]}
	if l.restates {
		key.weight = math.Float64bits(l.weights[at])
	}
	return key
}

// goldenRatio is the factor of Knuth's multiplicative hash, whose high bits are the good ones.
const goldenRatio = 0x9e3779b97f4a7c15

func (k linkKey) hash() uint64 {
	h := (uint64(k.Source)<<32 | uint64(k.Target)) * goldenRatio
	return (h ^ h>>32 ^ k.weight) * goldenRatio
}

// hasManyRepeats draws c√n of the n links. If each is listed r times, about
// c²(r−1)/2 of the draws meet a link that was drawn at another place, as in the
// birthday problem. It holds from about r = 2.
func (l *linkList) hasManyRepeats() bool {
	random := rand.New(rand.NewPCG(1, 1))
	drawnAt, repeats := map[linkKey]int{}, 0
	for range int(sampleFactor * math.Sqrt(float64(len(l.links)))) {
		at := random.IntN(len(l.links))
		key := l.key(at)
		if other, drawn := drawnAt[key]; drawn && other != at {
			repeats++
		}
		drawnAt[key] = at
	}
	return repeats >= sampleFactor*sampleFactor/2
}

// mergeRepeats keeps each link at its first place, and adds up its weights in the
// file's order, as [model.Graph.WeightsOn] would. Its hash table is probed linearly
// and holds places only, which takes a fifth of the memory of a map.
func (l *linkList) mergeRepeats() error {
	size := len(l.links) + len(l.links)/2
	if err := memory.Check("merging the repeated links", float64(size)*bits.UintSize/8); err != nil {
		return err
	}
	table, kept := make([]int, size), 0 // a place plus 1, or 0 where free
	for at := range l.links {
		key := l.key(at)
		slot, _ := bits.Mul64(key.hash(), uint64(size))
		for table[slot] != 0 && l.key(table[slot]-1) != key {
			slot = (slot + 1) % uint64(size)
		}
		if table[slot] == 0 {
			l.move(kept, at)
			kept++
			table[slot] = kept
		} else if l.weights != nil && !l.restates {
			l.weights[table[slot]-1] += l.weights[at]
		}
	}
	l.links = l.links[:kept]
	l.weights = l.weights[:min(kept, len(l.weights))]
	l.twoWay = l.twoWay[:min(kept, len(l.twoWay))]
	return nil
}

func (l *linkList) move(to, from int) {
	l.links[to] = l.links[from]
	if l.weights != nil {
		l.weights[to] = l.weights[from]
	}
	if l.twoWay != nil {
		l.twoWay[to] = l.twoWay[from]
	}
}
