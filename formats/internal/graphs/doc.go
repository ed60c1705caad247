// Package graphs reads and writes the formats of graphs: edge lists, adjacency
// tables, GraphML, GEXF, GML, DOT, Pajek, DIMACS and node-link JSON.
// Package catalog lists them.
package graphs
