//go:build !unix

package bench

import "time"

// cpuTime is zero where the system does not count a process's children.
func cpuTime() time.Duration { return 0 }
