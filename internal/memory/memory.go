// Package memory refuses work that would not fit in memory. Go cannot recover from
// a failed allocation, so whatever grows faster than its input asks here first.
package memory

import (
	"fmt"
	"math"
	"reflect"
	"runtime/debug"
	"runtime/metrics"
)

// Check returns an error if the process cannot have that many more bytes. The error
// gives both sizes in a sentence whose subject is what, such as "the target".
// A small need passes without a look at the system.
func Check(what string, bytes float64) error {
	if bytes <= smallNeed || bytes <= available().bytes {
		return nil
	}
	debug.FreeOSMemory() // garbage counts as used until it is collected
	left := available()
	if bytes <= left.bytes {
		return nil
	}
	return fmt.Errorf("%s needs %s of memory, but %s leaves %s", what, formatSize(bytes), left.limit, formatSize(left.bytes))
}

// Grow is slices.Grow, but for an error where the larger slice would not fit.
// It takes room for as many as hoped in all, if that is more and fits.
func Grow[E any](what string, s []E, more int, hoped float64) ([]E, error) {
	if more <= cap(s)-len(s) {
		return s, nil
	}
	size := float64(reflect.TypeFor[E]().Size())
	capacity := leastGrowth * (float64(len(s)) + float64(more))
	if hoped > capacity && (hoped*size <= smallNeed || hoped*size <= available().bytes) {
		capacity = hoped
	} else if err := Check(what, capacity*size); err != nil {
		return s, err
	}
	return append(Make[E](int(capacity))[:0], s...), nil
}

// room is what one limit leaves.
type room struct {
	limit string
	bytes float64
}

// available gives the tightest limit, less the reserve.
func available() room {
	least := room{"the address space", math.MaxInt - heapInUse()}
	for _, r := range systemRooms() {
		if r.bytes < least.bytes {
			least = r
		}
	}
	least.bytes = max(least.bytes-reserve, 0)
	return least
}

// heapInUse is what Go holds and has no way to use again, until a collection.
func heapInUse() float64 { return runtimeBytes("total") - heapIdle() }

// heapIdle is the address space that Go has taken, and can use again.
func heapIdle() float64 { return runtimeBytes("heap/free") + runtimeBytes("heap/released") }

func runtimeBytes(class string) float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/" + class + ":bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}

func formatSize(bytes float64) string {
	units := []string{"MiB", "GiB", "TiB", "PiB"}
	size := bytes / (1 << 20)
	for size >= 999.5 && len(units) > 1 { // three digits would round it to 1e+03
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}
