// Package nametable is the hash table behind model.Names. The readers of large files
// convert their names to it, for [Table.IndexAll].
package nametable

import (
	"hash/maphash"
	"unsafe"

	"github.com/hdc/hdc/internal/memory"
)

// Table numbers distinct names from 0, in flat storage.
type Table struct {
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
func (t *Table) Len() int { return len(t.ends) }

// At returns name i.
func (t *Table) At(i int) string {
	start := 0
	if i > 0 {
		start = t.ends[i-1]
	}
	name := t.text[start:t.ends[i]]
	return unsafe.String(unsafe.SliceData(name), len(name)) // text is append-only
}

// Index returns the number of a name, and whether it is known.
func (t *Table) Index(name string) (int, bool) {
	if len(t.slots) == 0 {
		return 0, false
	}
	entry := t.slots[t.find(name, maphash.String(nameSeed, name))]
	return max(indexIn(entry), 0), entry != 0
}

// IndexAll sets numbers[i] to the number of names[i], or to −1. Among many names
// it is faster than Index, because its waits for memory overlap.
func (t *Table) IndexAll(numbers []int32, names []string) {
	const batch = 64
	var hashes, entries [batch]uint64
	if len(t.slots) == 0 {
		t = &Table{slots: make([]uint64, 1)}
	}
	for mask := uint64(len(t.slots) - 1); len(names) > 0; {
		count := min(batch, len(names))
		for i, name := range names[:count] {
			hashes[i] = maphash.String(nameSeed, name)
		}
		for i, hash := range hashes[:count] {
			entries[i] = t.slots[hash>>32&mask]
		}
		var texts [batch]string
		for i, entry := range entries[:count] {
			if entry != 0 && entry>>32 == hashes[i]>>32 {
				texts[i] = t.At(indexIn(entry))
			}
		}
		for i, name := range names[:count] {
			if texts[i] != name || name == "" {
				entries[i] = t.slots[t.find(name, hashes[i])]
			}
			numbers[i] = int32(indexIn(entries[i]))
		}
		numbers, names = numbers[count:], names[count:]
	}
}

// Add returns the number of a name, and whether it had to be added. It copies
// the text.
func (t *Table) Add(name string) (index int, added bool) {
	if 2*len(t.ends) >= len(t.slots) {
		t.grow()
	}
	hash := maphash.String(nameSeed, name)
	slot := t.find(name, hash)
	if entry := t.slots[slot]; entry != 0 {
		return indexIn(entry), false
	}
	t.text = append(t.text, name...)
	t.ends = append(t.ends, len(t.text))
	t.slots[slot] = newEntry(hash, len(t.ends)-1)
	return len(t.ends) - 1, true
}

// find returns the slot that holds name, or the empty one where it belongs.
func (t *Table) find(name string, hash uint64) uint64 {
	mask := uint64(len(t.slots) - 1)
	for slot := hash >> 32 & mask; ; slot = (slot + 1) & mask {
		entry := t.slots[slot]
		if entry == 0 || entry>>32 == hash>>32 && t.At(indexIn(entry)) == name {
			return slot
		}
	}
}

func (t *Table) grow() {
	old := t.slots
	t.slots = memory.Make[uint64](max(16, 2*len(old)))
	clear(t.slots) // a new page that is read before it is written takes two faults
	// Room for the names up to the next growth, if they are like those so far.
	t.text = append(memory.Make[byte](max(2*len(t.text)+len(t.text)/4, cap(t.text)))[:0], t.text...)
	t.ends = append(memory.Make[int](len(t.slots) / 2)[:0], t.ends...)
	mask := uint64(len(t.slots) - 1)
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		slot := entry >> 32 & mask
		for t.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		t.slots[slot] = entry
	}
}
