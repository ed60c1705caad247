//go:build !unix && !windows

package external

import "os/exec"

// startGroup starts cmd on a system without process groups.
func startGroup(cmd *exec.Cmd) (killGroup func(), err error) { return func() {}, cmd.Start() }
