// Package nodetables reads and writes tables with a row of numbers for each node,
// such as states, and lists of names.
package nodetables
