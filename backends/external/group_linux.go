package external

import (
	"os"
	"os/exec"
	"syscall"
)

// startGroup starts cmd in a process group of its own, which dies with the host.
//
// Pdeathsig reaches only the child. For its descendants, it inherits a pipe that
// is never written to and that signals the group when the host's end closes.
func startGroup(cmd *exec.Cmd) (killGroup func(), err error) {
	childEnd, hostEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childEnd.Close()
	cmd.ExtraFiles = []*os.File{childEnd}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		hostEnd.Close()
		return nil, err
	}
	group := -cmd.Process.Pid
	for _, set := range [][2]int{{syscall.F_SETOWN, group}, {syscall.F_SETSIG, int(syscall.SIGKILL)}, {syscall.F_SETFL, syscall.O_ASYNC}} {
		// Where a sandbox refuses, descendants still see their stdin end.
		_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, childEnd.Fd(), uintptr(set[0]), uintptr(set[1]))
	}
	return func() {
		_ = syscall.Kill(group, syscall.SIGKILL) // fails if the group is empty
		hostEnd.Close()
	}, nil
}
