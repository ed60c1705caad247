//go:build !linux

package memory

// adviseHuge does nothing, since only Linux takes the hint.
func adviseHuge([]byte) {}
