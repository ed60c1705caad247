package model

import (
	"hash/maphash"
	"math"
	"unsafe"

	"github.com/hdc/hdc/internal/memory"
)

// maxNodes is the largest number of nodes that a network can have.
const maxNodes = math.MaxInt32 - 1

// Names numbers distinct node names from 0, in the order in which they were
// added. It keeps them in flat storage, at about 25 bytes a name beyond the
// text. The zero value is empty. Lookups are safe for concurrent use.
type Names struct {
	text  []byte
	ends  []int    // name i is text[ends[i-1]:ends[i]]
	slots []uint64 // open addressing: the hash's high half, then index+1
}

var nameSeed = maphash.MakeSeed()

// newEntry packs a slot's content. It is never zero, which marks an empty slot.
func newEntry(hash uint64, index int) uint64 { return hash>>32<<32 | uint64(index+1) }

// indexIn unpacks the number of a name from a slot's content; −1 if it is empty.
func indexIn(entry uint64) int { return int(uint32(entry)) - 1 }

// Len is the number of names.
func (n *Names) Len() int { return len(n.ends) }

// At returns name i.
func (n *Names) At(i int) string {
	start := 0
	if i > 0 {
		start = n.ends[i-1]
	}
	name := n.text[start:n.ends[i]]
	return unsafe.String(unsafe.SliceData(name), len(name)) // text is append-only
}

// Index returns the number of a name, and whether it is known.
func (n *Names) Index(name string) (int, bool) {
	if len(n.slots) == 0 {
		return 0, false
	}
	entry := n.slots[n.find(name, maphash.String(nameSeed, name))]
	return max(indexIn(entry), 0), entry != 0
}

// IndexAll sets numbers[i] to the number of names[i], or to −1. Among many names
// it is faster than Index, because its waits for memory overlap.
//
// Deprecated: Call [Names.Index] for each name.
func (n *Names) IndexAll(numbers []int32, names []string) {
	const batch = 64
	var hashes, entries [batch]uint64
	if len(n.slots) == 0 {
		n = &Names{slots: make([]uint64, 1)}
	}
	for mask := uint64(len(n.slots) - 1); len(names) > 0; {
		count := min(batch, len(names))
		for i, name := range names[:count] {
			hashes[i] = maphash.String(nameSeed, name)
		}
		for i, hash := range hashes[:count] {
			entries[i] = n.slots[hash>>32&mask]
		}
		var texts [batch]string
		for i, entry := range entries[:count] {
			if entry != 0 && entry>>32 == hashes[i]>>32 {
				texts[i] = n.At(indexIn(entry))
			}
		}
		for i, name := range names[:count] {
			if texts[i] != name || name == "" {
				entries[i] = n.slots[n.find(name, hashes[i])]
			}
			numbers[i] = int32(indexIn(entries[i]))
		}
		numbers, names = numbers[count:], names[count:]
	}
}

// Add returns the number of a name, and whether it had to be added. It copies
// the text.
func (n *Names) Add(name string) (index int, added bool) {
	if 2*len(n.ends) >= len(n.slots) {
		n.grow()
	}
	hash := maphash.String(nameSeed, name)
	slot := n.find(name, hash)
	if entry := n.slots[slot]; entry != 0 {
		return indexIn(entry), false
	}
	n.text = append(n.text, name...)
	n.ends = append(n.ends, len(n.text))
	n.slots[slot] = newEntry(hash, len(n.ends)-1)
	return len(n.ends) - 1, true
}

// find returns the slot that holds name, or the empty one where it belongs.
func (n *Names) find(name string, hash uint64) uint64 {
	mask := uint64(len(n.slots) - 1)
	for slot := hash >> 32 & mask; ; slot = (slot + 1) & mask {
		entry := n.slots[slot]
		if entry == 0 || entry>>32 == hash>>32 && n.At(indexIn(entry)) == name {
			return slot
		}
	}
}

func (n *Names) grow() {
	old := n.slots
	n.slots = memory.Make[uint64](max(16, 2*len(old)))
	clear(n.slots) // a new page that is read before it is written takes two faults
	// Room for the names up to the next growth, if they are like those so far.
	n.text = append(memory.Make[byte](max(2*len(n.text)+len(n.text)/4, cap(n.text)))[:0], n.text...)
	n.ends = append(memory.Make[int](len(n.slots) / 2)[:0], n.ends...)
	mask := uint64(len(n.slots) - 1)
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		slot := entry >> 32 & mask
		for n.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		n.slots[slot] = entry
	}
}
