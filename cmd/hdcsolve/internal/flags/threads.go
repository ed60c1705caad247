package flags

import (
	"runtime"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// maxThreads is far above any machine's cores. Each thread holds a solver, so
// a slip of the finger must not ask for millions.
const maxThreads = 4096

// AddThreads declares --threads. Zero means all cores.
func AddThreads(set *pflag.FlagSet, threads *int) {
	set.IntVar(threads, "threads", 0, "use `N` threads (default: all cores)")
}

// LimitCores holds the whole process, the garbage collector too, to the limit.
func LimitCores(threads int) error {
	if err := CheckThreads(threads); err != nil {
		return err
	}
	if threads > 0 {
		runtime.GOMAXPROCS(min(threads, runtime.NumCPU()))
	}
	return nil
}

// CheckThreads refuses a count that --threads cannot take.
func CheckThreads(threads int) error {
	if threads < 0 || threads > maxThreads {
		return exit.Usagef("--threads must be from 1 to %d, or 0 for all cores, not %d", maxThreads, threads)
	}
	return nil
}
