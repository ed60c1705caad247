// Package fifo opens a path that may be a named pipe, for which the system
// waits until another process has opened the other end.
package fifo

import (
	"context"
	"io/fs"
	"os"
)

// Open is [os.OpenFile] for an existing file, except that ctx ends the wait
// for the other end of a named pipe. It has no effect on other files.
func Open(ctx context.Context, path string, flag int) (*os.File, error) {
	if info, err := os.Stat(path); err != nil || info.Mode()&fs.ModeNamedPipe == 0 {
		return os.OpenFile(path, flag, 0)
	}
	type outcome struct {
		file *os.File
		err  error
	}
	opened := make(chan outcome)
	// The system call cannot be cancelled, so it is left to end by itself.
	go func() {
		file, err := os.OpenFile(path, flag, 0)
		select {
		case opened <- outcome{file, err}:
		case <-ctx.Done():
			if err == nil {
				file.Close()
			}
		}
	}()
	select {
	case result := <-opened:
		return result.file, result.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
