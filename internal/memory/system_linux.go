package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func systemRooms() []room {
	root := os.DirFS("/")
	return append(append(processRooms(root), cgroupRooms(root)...), machineRooms(root)...)
}

// processRooms reads the limits on address space and data. Go never gives back either,
// but uses its idle heap again. That lies in pieces, so only half is counted on.
func processRooms(root fs.FS) (rooms []room) {
	status := readFields(root, "proc/self/status")
	for _, l := range []struct {
		resource   int
		name, used string
	}{
		{unix.RLIMIT_AS, "the limit on address space (ulimit -v)", "VmSize"},
		{unix.RLIMIT_DATA, "the limit on data (ulimit -d)", "VmData"},
	} {
		var limit unix.Rlimit
		if unix.Getrlimit(l.resource, &limit) == nil {
			rooms = append(rooms, room{l.name, max(float64(limit.Cur)-status[l.used], heapIdle()/2)})
		}
	}
	return rooms
}

func machineRooms(root fs.FS) []room {
	info := readFields(root, "proc/meminfo")
	free, known := info["MemAvailable"]
	if !known {
		return nil
	}
	return []room{{"the machine", free + info["SwapFree"]}}
}

// cgroupFiles is where a version of control groups keeps its figures.
type cgroupFiles struct{ mount, limit, usage, statPrefix string }

var (
	cgroupV1 = cgroupFiles{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"}
	cgroupV2 = cgroupFiles{"sys/fs/cgroup", "memory.max", "memory.current", ""}
)

func cgroupRooms(root fs.FS) (rooms []room) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		if controllers == "" {
			rooms = append(rooms, cgroupV2.rooms(root, group)...)
		} else if strings.Contains(controllers, "memory") {
			rooms = append(rooms, cgroupV1.rooms(root, group)...)
		}
	}
	return rooms
}

// rooms reads the limits of a group and of all above it. A container may see only
// the top one. Cached files count as used, but give way when memory is short.
func (c cgroupFiles) rooms(root fs.FS, group string) (rooms []room) {
	for group = path.Join("/", group); ; group = path.Dir(group) {
		dir := path.Join(c.mount, group)
		if limit, limited := readNumber(root, path.Join(dir, c.limit)); limited {
			usage, _ := readNumber(root, path.Join(dir, c.usage))
			stat := readFields(root, path.Join(dir, "memory.stat"))
			cached := stat[c.statPrefix+"active_file"] + stat[c.statPrefix+"inactive_file"]
			rooms = append(rooms, room{"the control group's limit", limit - usage + cached})
		}
		if group == "/" {
			return rooms
		}
	}
}

func readNumber(root fs.FS, file string) (number float64, ok bool) {
	text, _ := fs.ReadFile(root, file)
	number, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return number, err == nil
}

// readFields reads lines of "name bytes" or "name: size kB". A missing file has none.
func readFields(root fs.FS, file string) map[string]float64 {
	text, _ := fs.ReadFile(root, file)
	fields := map[string]float64{}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		if len(words) < 2 {
			continue
		}
		bytes, _ := strconv.ParseFloat(words[1], 64)
		if words[len(words)-1] == "kB" {
			bytes *= 1024
		}
		fields[strings.TrimSuffix(words[0], ":")] = bytes
	}
	return fields
}
