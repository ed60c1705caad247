// Package parallel spreads index ranges over goroutines. The ranges never
// depend on the number of goroutines, so neither do results built from them.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers resolves a thread count, in which zero or less means every core.
func Workers(threads int) int {
	if threads <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return threads
}

// Chunks is the number of ranges that Try and For cut [0, n) into.
func Chunks(n, size int) int { return (n + size - 1) / size }

// Try calls do on the ranges [0, size), [size, 2·size), … that cover [0, n).
// Calls with the same worker, which is below Workers(threads), never overlap.
// After an error no new range starts, and Try returns the error of the lowest
// range that failed.
func Try(threads, n, size int, do func(worker, lo, hi int) error) error {
	chunks := Chunks(n, size)
	var (
		next     atomic.Int64
		mu       sync.Mutex
		failure  error
		failedAt = chunks
	)
	work := func(worker int) {
		for {
			chunk := int(next.Add(1) - 1)
			if chunk >= chunks {
				return
			}
			if err := do(worker, chunk*size, min(n, (chunk+1)*size)); err != nil {
				next.Store(int64(chunks))
				mu.Lock()
				if chunk < failedAt {
					failure, failedAt = err, chunk
				}
				mu.Unlock()
				return
			}
		}
	}
	// A panic goes on in the caller's goroutine, where it can be recovered.
	var panicked sync.Once
	repanic := func() {}
	guarded := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				next.Store(int64(chunks))
				panicked.Do(func() { repanic = func() { panic(cause) } })
			}
		}()
		work(worker)
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(Workers(threads), chunks); worker++ {
		group.Go(func() { guarded(worker) })
	}
	work(0)
	group.Wait()
	repanic()
	return failure
}

// For is Try for work that cannot fail.
func For(threads, n, size int, do func(worker, lo, hi int)) {
	_ = Try(threads, n, size, func(worker, lo, hi int) error {
		do(worker, lo, hi)
		return nil
	})
}
