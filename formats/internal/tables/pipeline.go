package tables

import (
	"context"
	"io"
	"sync"

	"github.com/hdc/hdc/internal/parallel"
)

// pipeline passes a stream of blocks through three stages. It has a few Bs for each of its
// workers, and reuses them for block after block.
type pipeline[B any] struct {
	take    func(*B) error // one at a time; io.EOF ends the stream
	work    func(*B)       // in parallel
	deliver func(*B) error // one at a time, in the order taken
}

// run returns the first error in the order of the stream.
func (p pipeline[B]) run(ctx context.Context, threads int) error {
	workers := min(parallel.Workers(threads), maxWorkers)
	f := &flow[B]{pipeline: p, blocks: blocksPerWorker * workers, done: map[int]outcome[B]{}}
	f.freed.L = &f.mu
	var group sync.WaitGroup
	for range workers - 1 {
		group.Go(func() { f.serve(ctx) })
	}
	f.serve(ctx)
	group.Wait()
	if f.err == io.EOF {
		return nil
	}
	return f.err
}

// flow is the state of a running pipeline. No worker waits for its turn to deliver:
// it leaves its block to whoever delivers the one before, and takes another.
type flow[B any] struct {
	pipeline[B]
	blocks int // the most that may be in use

	taking sync.Mutex
	taken  int
	ended  bool // whether a take has failed

	mu        sync.Mutex
	freed     sync.Cond
	inUse     int
	spare     []*B
	done      map[int]outcome[B] // by place in the stream
	delivered int
	err       error
}

// outcome is a block that is ready to deliver, or why there is none.
type outcome[B any] struct {
	block *B
	err   error
}

func (f *flow[B]) serve(ctx context.Context) {
	for block := f.freeBlock(); block != nil; block = f.freeBlock() {
		place, err := f.takeNext(ctx, block)
		if err == nil {
			f.work(block)
		}
		f.handIn(place, outcome[B]{block, err})
		if err != nil {
			return
		}
	}
}

// freeBlock waits for a block that is not in use. It is nil once the stream has failed.
func (f *flow[B]) freeBlock() *B {
	f.mu.Lock()
	defer f.mu.Unlock()
	for f.inUse == f.blocks && f.err == nil {
		f.freed.Wait()
	}
	if f.err != nil {
		return nil
	}
	f.inUse++
	if len(f.spare) == 0 {
		return new(B)
	}
	block := f.spare[len(f.spare)-1]
	f.spare = f.spare[:len(f.spare)-1]
	return block
}

func (f *flow[B]) takeNext(ctx context.Context, block *B) (place int, err error) {
	f.taking.Lock()
	defer f.taking.Unlock()
	place = f.taken
	f.taken++
	if f.ended {
		return place, io.EOF
	}
	err = ctx.Err()
	if err == nil {
		err = f.take(block)
	}
	f.ended = err != nil
	return place, err
}

// handIn delivers all that is now in turn. A block leaves done before its delivery and
// is counted after it, so that no other worker finds one in turn meanwhile.
func (f *flow[B]) handIn(place int, o outcome[B]) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.done[place] = o
	for f.err == nil {
		next, ready := f.done[f.delivered]
		if !ready {
			return
		}
		delete(f.done, f.delivered)
		if next.err == nil {
			f.mu.Unlock()
			next.err = f.deliver(next.block)
			f.mu.Lock()
		}
		f.delivered++
		f.inUse--
		f.spare, f.err = append(f.spare, next.block), next.err
		f.freed.Broadcast()
	}
}
