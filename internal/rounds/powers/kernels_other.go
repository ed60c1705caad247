//go:build !amd64 || purego

package powers

func advance(r *rows, width int, s *size) { advanceGo(r, width, s) }
