package bench

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

// watchMemory returns a function that tells how far memory has risen since the
// call: the peak of resident memory on Linux, and what Go holds elsewhere.
func watchMemory() (added func() int64) {
	read := heldByGo
	if resetPeak() {
		read = peakResident
	}
	before := read()
	return func() int64 { return max(read()-before, 0) }
}

func resetPeak() bool {
	file, err := os.OpenFile("/proc/self/clear_refs", os.O_WRONLY, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	_, err = file.WriteString("5") // see proc(5)
	return err == nil && peakResident() > 0
}

func peakResident() int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes int64
	_, _ = fmt.Sscan(rest, &kibibytes) // zero if it is not there
	return kibibytes << 10
}

func heldByGo() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.Sys - stats.HeapReleased)
}
