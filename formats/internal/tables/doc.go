// Package tables turns text into rows of cells, and rows into CSV. It finds
// separators, headers and decimal marks from a sample, and then works on blocks
// of rows in parallel. What the columns mean is left to its callers.
package tables
