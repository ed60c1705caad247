package memory

import "golang.org/x/sys/unix"

func systemRooms() []room {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	return []room{{"the machine", float64(total) - heapInUse()}}
}
