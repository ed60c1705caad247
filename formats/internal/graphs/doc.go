// Package graphs reads and writes the formats of graphs: edge lists, adjacency
// tables, GraphML and DOT. Package catalog lists them.
package graphs
