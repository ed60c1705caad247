package tables

import (
	"context"
	"io"
	"sync"
	"sync/atomic"

	"github.com/hdc/hdc/internal/parallel"
)

// pipeline passes a stream of blocks through three stages. Each worker has one
// B, which it reuses for block after block.
type pipeline[B any] struct {
	take    func(*B) error // one at a time; io.EOF ends the stream
	work    func(*B)       // in parallel
	deliver func(*B) error // one at a time, in the order taken
}

// run returns the first error in the order of the stream.
func (p pipeline[B]) run(ctx context.Context, threads int) error {
	var (
		taking  sync.Mutex
		stopped atomic.Bool
		last    = make(chan error, 1) // gets the outcome of all blocks taken so far
	)
	last <- nil
	step := func(block *B) {
		taking.Lock()
		turn, done := last, make(chan error, 1)
		last = done
		err := ctx.Err()
		if err == nil {
			err = p.take(block)
		}
		taking.Unlock()
		if err == nil {
			p.work(block)
		}
		if earlier := <-turn; earlier != nil {
			err = earlier
		} else if err == nil {
			err = p.deliver(block)
		}
		stopped.Store(err != nil)
		done <- err
	}
	var group sync.WaitGroup
	for range min(parallel.Workers(threads), maxWorkers) {
		group.Go(func() {
			for block := new(B); !stopped.Load(); {
				step(block)
			}
		})
	}
	group.Wait()
	if err := <-last; err != io.EOF {
		return err
	}
	return nil
}
