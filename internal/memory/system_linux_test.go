package memory

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/sys/unix"
)

func TestGroupsAndMachineAreRead(t *testing.T) {
	root := fstest.MapFS{}
	for name, text := range map[string]string{
		"proc/meminfo":     "MemTotal: 99 kB\nMemAvailable:   3 kB\nSwapFree: 1 kB\n",
		"proc/self/cgroup": "5:cpu:/a\n4:memory:/docker/unseen\n0::/a/b\n",
		"sys/fs/cgroup/memory/memory.limit_in_bytes": "500\n",
		"sys/fs/cgroup/memory/memory.usage_in_bytes": "200\n",
		"sys/fs/cgroup/memory/memory.stat":           "inactive_file 1\ntotal_inactive_file 50\n",
		"sys/fs/cgroup/a/b/memory.max":               "max\n",
		"sys/fs/cgroup/a/memory.max":                 "1000\n",
		"sys/fs/cgroup/a/memory.current":             "400\n",
		"sys/fs/cgroup/a/memory.stat":                "anon 370\nactive_file 10\ninactive_file 20\n",
	} {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var got []float64
	for _, r := range append(cgroupRooms(root), machineRooms(root)...) {
		got = append(got, r.bytes)
	}
	if want := []float64{350, 630, 4096}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestProcessLimitsAreHeeded(t *testing.T) {
	for _, c := range []struct {
		resource   int
		used, name string
	}{{unix.RLIMIT_AS, "VmSize", "ulimit -v"}, {unix.RLIMIT_DATA, "VmData", "ulimit -d"}} {
		var usual unix.Rlimit
		if err := unix.Getrlimit(c.resource, &usual); err != nil {
			t.Fatal(err)
		}
		used := readFields(os.DirFS("/"), "proc/self/status")[c.used]
		if err := unix.Setrlimit(c.resource, &unix.Rlimit{Cur: uint64(used) + 512<<20, Max: usual.Max}); err != nil {
			t.Fatal(err)
		}
		within, beyond := Check("it", 64<<20), Check("it", 512<<20)
		if err := unix.Setrlimit(c.resource, &usual); err != nil {
			t.Fatal(err)
		}
		if within != nil || beyond == nil || !strings.Contains(beyond.Error(), c.name) {
			t.Errorf("%s: within it %v, beyond it %v", c.name, within, beyond)
		}
	}
}
