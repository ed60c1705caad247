//go:build !linux && !darwin

package atomicfile

// FreeBytes is known on Linux and macOS only.
func (f *File) FreeBytes() (bytes float64, known bool) { return 0, false }
