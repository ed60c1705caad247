package graphs

import (
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// transpose turns a matrix's links round, so that each row sends to its columns.
func (g *File) transpose() {
	for i, l := range g.Links {
		g.Links[i] = model.Link{Source: l.Target, Target: l.Source}
	}
}

// DoubtTranspose warns, once, of a directed matrix that seems to be NetworkX's: it is
// written as pandas writes one, or more of its links lead to the anchors than from them.
func (g *File) DoubtTranspose(opts input.Options, anchors []string) {
	if !g.fromMatrix || !g.Directed || opts.Layout != "" || g.doubted {
		return
	}
	isAnchor, find := make([]bool, g.Names.Len()), naming.Finder(g.Names)
	for _, anchor := range anchors {
		if node, known := find(anchor); known {
			isAnchor[node] = true
		}
	}
	outward := 0
	for _, l := range g.Links {
		if isAnchor[l.Source] && !isAnchor[l.Target] {
			outward++
		} else if isAnchor[l.Target] && !isAnchor[l.Source] {
			outward--
		}
	}
	if outward < 0 || g.fromPandas && !g.isSymmetric() {
		g.doubted = true
		opts.Warnf("%s: each row was taken to hear its columns, but NetworkX writes the transpose; "+
			"%v if rows send, or %v if they hear", g.FileName, hint.Set(hint.AdjacencyBySender), hint.Adjacency)
	}
}

// isFromPandas knows the table of NetworkX's to_pandas_adjacency by its empty corner and its 0.0.
func isFromPandas(header, firstRow []string) bool {
	return header[0] == "" && slices.Contains(firstRow, "0.0")
}
