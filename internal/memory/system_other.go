//go:build !linux && !darwin && !windows

package memory

// systemRooms knows no limit here, which leaves the size of the address space.
func systemRooms() []room { return nil }
