//go:build unix && !linux

package external

import (
	"os/exec"
	"syscall"
)

// startGroup starts cmd in a process group of its own, out of Ctrl-C's reach.
func startGroup(cmd *exec.Cmd) (killGroup func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }, cmd.Start()
}
