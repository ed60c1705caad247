package external

import (
	"os/exec"
	"syscall"
)

// startGroup starts cmd in a process group of its own, out of Ctrl-C's reach.
// Windows cannot kill such a group; descendants see their stdin end.
func startGroup(cmd *exec.Cmd) (killGroup func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	return func() {}, cmd.Start()
}
