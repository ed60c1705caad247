package graphs

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// nodeNaming is the nodes' names by their ids, or by one of their attributes.
type nodeNaming struct {
	by    string
	names *model.Names // in the order declared, unless there is a fault
	fault error        // why it does not tell the nodes apart
	// fits and misfits count the names that agree with the target, or else with the anchors.
	fits, misfits int
}

// chooseNames takes the naming that the options ask for. Otherwise it takes the
// first of those that agree best with the names that the user gave elsewhere.
func (b *nodeBuilder) chooseNames(s *input.Source, namings []string) (*model.Names, error) {
	if s.NodeNames != "" && len(b.aliases) > 0 {
		asked := b.naming(s, s.NodeNames)
		if asked.fault != nil {
			return nil, s.Errorf(0, "the nodes cannot go by their %ss, as %v asks: %w", asked.by, hint.NodeNames, asked.fault)
		}
		return asked.names, nil
	}
	var usual, best, faulty *nodeNaming
	for _, by := range namings {
		if by != input.ByID && b.aliases[by] == nil {
			continue
		}
		switch n := b.naming(s, by); {
		case n.fault != nil && faulty == nil:
			faulty = n
		case n.fault != nil:
		case usual == nil:
			usual, best = n, n
		case n.misfits < best.misfits:
			best = n
		}
		if best != nil && best.misfits == 0 {
			b.warnOfRivals(s, best, namings)
			break
		}
	}
	if best != usual && usual.fits > 0 && best.misfits == 0 {
		s.Warnf("%s: the nodes go by their %ss, since only some of the names given are %ss; to choose, %v",
			s.File, best.by, usual.by, hint.Set(hint.NodeNames))
	} else if faulty != nil && (best.fits == 0 || best.misfits > 0) {
		s.Warnf("%s: the nodes go by their %ss, not their %ss: %v", s.File, best.by, faulty.by, faulty.fault)
	}
	return best.names, nil
}

func (b *nodeBuilder) naming(s *input.Source, by string) *nodeNaming {
	n, aliases := &nodeNaming{by: by, names: new(model.Names)}, b.aliases[by]
	for _, node := range b.order {
		name := b.Names.At(int(node))
		if by != input.ByID {
			if int(node) >= len(aliases) || aliases[node] == "" {
				n.fault = fmt.Errorf("node %.60q has none", name)
				return n
			}
			name = aliases[node]
		}
		if _, added := n.names.Add(name); !added {
			n.fault = fmt.Errorf("several have the %s %.60q", by, name)
			return n
		}
	}
	if b.requested != nil {
		for i := range n.names.Len() {
			n.tally(b.requested, n.names.At(i))
		}
		return n
	}
	for _, anchor := range s.Anchors {
		n.tally(n.names, anchor)
	}
	return n
}

func (n *nodeNaming) tally(among *model.Names, name string) {
	if _, found := among.Index(name); found {
		n.fits++
	} else {
		n.misfits++
	}
}

// warnOfRivals tells where the names that the user gave also fit another naming, in which they mean other nodes.
func (b *nodeBuilder) warnOfRivals(s *input.Source, chosen *nodeNaming, namings []string) {
	given := s.Anchors
	if b.requested != nil {
		given = nil
		for i := range b.requested.Len() {
			given = append(given, b.requested.At(i))
		}
	}
	for _, by := range namings {
		mereNumbers := by == input.ByID && namings[0] != input.ByID // in GML and Pajek
		if by == chosen.by || mereNumbers || by != input.ByID && b.aliases[by] == nil {
			continue
		}
		rival := b.naming(s, by)
		differs := func(name string) bool {
			here, _ := chosen.names.Index(name)
			there, _ := rival.names.Index(name)
			return here != there
		}
		if rival.fault == nil && rival.misfits == 0 && slices.ContainsFunc(given, differs) {
			s.Warnf("%s: the nodes go by their %ss, but the names given are also the %ss of other nodes; to choose, %v",
				s.File, chosen.by, by, hint.Set(hint.NodeNames))
			return
		}
	}
}
