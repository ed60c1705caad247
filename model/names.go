package model

import (
	"math"

	"github.com/hdc/hdc/internal/nametable"
)

// maxNodes is the largest number of nodes that a network can have.
const maxNodes = math.MaxInt32 - 1

// Names numbers distinct node names from 0, in the order in which they were
// added. It keeps them in flat storage, at about 25 bytes a name beyond the
// text. The zero value is empty. Lookups are safe for concurrent use.
type Names nametable.Table

func (n *Names) table() *nametable.Table { return (*nametable.Table)(n) }

// Len is the number of names.
func (n *Names) Len() int { return n.table().Len() }

// At returns name i.
func (n *Names) At(i int) string { return n.table().At(i) }

// Index returns the number of a name, and whether it is known.
func (n *Names) Index(name string) (int, bool) { return n.table().Index(name) }

// IndexAll sets numbers[i] to the number of names[i], or to −1.
//
// Deprecated: Call [Names.Index] for each name.
func (n *Names) IndexAll(numbers []int32, names []string) { n.table().IndexAll(numbers, names) }

// Add returns the number of a name, and whether it had to be added. It copies
// the text.
func (n *Names) Add(name string) (index int, added bool) { return n.table().Add(name) }
