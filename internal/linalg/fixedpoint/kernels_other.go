//go:build !amd64 || purego

package fixedpoint

func correct(r *rows, width int) (moved bool) { return correctGo(r, width) }
