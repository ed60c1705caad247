package cholesky

import (
	"context"
	"slices"
)

// findColumns gives each supernode the columns of its entries and its children.
func (p *Pattern) findColumns(owner []int32, entries []Entry) {
	position := positions(p.order)
	for _, e := range entries {
		i, j := position[e.Row], position[e.Col]
		s := &p.supernodes[owner[min(i, j)]]
		s.beyond = append(s.beyond, max(i, j))
	}
	seenBy := slices.Clone(owner)
	for k := range p.supernodes {
		s := &p.supernodes[k]
		var distinct []int32
		for _, j := range s.beyond {
			if owner[j] != int32(k) && seenBy[j] != int32(k) {
				seenBy[j] = int32(k)
				distinct = append(distinct, j)
			}
		}
		slices.Sort(distinct)
		s.beyond = distinct
		if len(distinct) > 0 {
			parent := &p.supernodes[owner[distinct[0]]]
			parent.beyond = append(parent.beyond, distinct...)
		}
	}
}

// layOut places the panels, and gathers the supernodes' lists in the order of use.
func (p *Pattern) layOut() {
	total := 0
	for _, s := range p.supernodes {
		total += len(s.beyond)
	}
	columns, targets := make([]int32, total), make([]target, total)
	for k := range p.supernodes {
		s := &p.supernodes[k]
		count := copy(columns, s.beyond)
		s.beyond, columns = columns[:count], columns[count:]
		s.targets, targets = targets[:count], targets[count:]
		s.offset = p.size
		p.size += s.rows * s.cols()
		p.widest, p.mostBeyond = max(p.widest, s.cols()), max(p.mostBeyond, count)
		for length := count + 1; length <= s.cols(); length++ {
			p.nonzeros += length - 1
			p.flops += float64(length) * float64(length)
		}
	}
}

func (s *supernode) rowStart(i int32) int { return s.offset + (int(i)-s.first)*s.cols() }

// place is the panel's column that holds column j.
func (s *supernode) place(j int32) int {
	if int(j) < s.first+s.rows {
		return int(j) - s.first
	}
	at, _ := slices.BinarySearch(s.beyond, j)
	return s.rows + at
}

func (p *Pattern) locateEntries(owner []int32, entries []Entry) {
	position := positions(p.order)
	locate := func(row, col int32) int {
		i, j := min(position[row], position[col]), max(position[row], position[col])
		s := &p.supernodes[owner[i]]
		return s.rowStart(i) + s.place(j)
	}
	p.diagonalAt, p.entryAt = make([]int, len(position)), make([]int, len(entries))
	for i := range p.diagonalAt {
		p.diagonalAt[i] = locate(int32(i), int32(i))
	}
	for k, e := range entries {
		p.entryAt[k] = locate(e.Row, e.Col)
	}
}

// locateTargets lets the rows that lie in one supernode share their places.
func (p *Pattern) locateTargets(ctx context.Context, owner []int32) error {
	var places []int32
	for k := range p.supernodes {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		s := &p.supernodes[k]
		places = places[:0]
		for i, row := range s.beyond {
			ancestor := &p.supernodes[owner[row]]
			if i == 0 || owner[row] != owner[s.beyond[i-1]] {
				for _, j := range s.beyond[i:] {
					places = append(places, int32(ancestor.place(j)))
				}
			}
			s.targets[i] = target{ancestor.rowStart(row), len(places) - len(s.beyond[i:])}
		}
		s.places = slices.Clone(places)
	}
	return nil
}

func positions(order []int32) []int32 {
	position := make([]int32, len(order))
	for k, i := range order {
		position[i] = int32(k)
	}
	return position
}
