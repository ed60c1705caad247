// Package problems joins a graph, or weights, with a target. Either may supply
// the names that the other lacks.
package problems
