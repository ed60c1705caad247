// Package catalog tells an input's format by its content, and hands it to that
// format's reader. A new format is a file in package graphs, matrices or tables,
// and a row in formats.go.
package catalog
