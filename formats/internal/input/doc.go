// Package input opens files and streams, unpacks gzip and decodes text to UTF-8.
// It also holds what all readers share: their options, errors and limits.
package input
