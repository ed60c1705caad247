// Package heap tunes Go's heap for a short process, when it is imported. It depends on
// little, so that it can work on an idle core while excelize and gonum/plot are initialised.
// GOGC, if set, has its way.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/hdc/hdc/internal/memory"
)

const (
	// firstPercent lets the heap reach 64 MiB before it is first collected, which spares
	// a small problem every collection. The first goal is 4 MiB times this share.
	firstPercent = 1600
	// hugeBytes of the heap lie in huge pages, which is enough for 10,000 sensors.
	// Beyond that, the large slices ask for their own.
	hugeBytes = 16 << 20
)

func init() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstPercent)
	go func() {
		if runtime.GOOS == "linux" && runtime.NumCPU() > 1 {
			// The block is never touched. Once it is collected, all that follows takes its pages.
			memory.Make[byte](hugeBytes)
			runtime.GC()
		}
		runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}()
}
