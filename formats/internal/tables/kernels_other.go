//go:build !amd64 || purego

package tables

func findStops(stops []uint64, text []byte, separator byte) { findStopsGo(stops, text, separator) }
