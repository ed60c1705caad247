//go:build !amd64 || purego

package fits

func (b *bank) advance(steps int, running *[width]bool) { b.advanceGo(steps, running) }
