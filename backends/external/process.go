package external

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"time"
)

// process is a running plugin.
type process struct {
	name    string
	cmd     *exec.Cmd
	stdin   io.WriteCloser
	stdout  *os.File
	stderr  tail
	lines   chan line
	maxLine atomic.Int64
	exited  chan struct{} // closed once the child is reaped
	stopped chan struct{} // closed once nobody listens to lines
}

func start(c Command) (*process, error) {
	p := &process{name: c.name(), cmd: exec.Command(c.Path, c.Args...),
		lines: make(chan line), exited: make(chan struct{}), stopped: make(chan struct{})}
	// Wait would close a StdoutPipe before its last lines are read.
	stdout, childEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childEnd.Close()
	p.stdout, p.cmd.Stdout, p.cmd.Stderr = stdout, childEnd, &p.stderr
	p.cmd.Env = append(os.Environ(), c.Env...)
	p.cmd.WaitDelay = exitGrace / 4 // a grandchild may hold stderr open
	p.stdin, err = p.cmd.StdinPipe()
	if err == nil {
		started := make(chan error)
		go p.supervise(started)
		err = <-started
	}
	if err != nil {
		stdout.Close()
		return nil, err
	}
	p.expectNumbers(0)
	go p.readLines()
	return p, nil
}

// supervise starts the child, reaps it and kills what it leaves behind.
func (p *process) supervise(started chan<- error) {
	// Linux sends the parent-death signal when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	killGroup, err := startGroup(p.cmd)
	started <- err
	if err != nil {
		return
	}
	_ = p.cmd.Wait() // ProcessState tells how it ended
	killGroup()
	close(p.exited)
}

// stop closes the child's stdin, kills it after grace and waits until it is gone.
func (p *process) stop(grace time.Duration) {
	go p.stdin.Close() // on Windows this waits for a blocked write
	select {
	case <-p.exited:
	case <-time.After(grace):
		_ = p.cmd.Process.Kill() // fails only if it has just exited
		<-p.exited
	}
	close(p.stopped)
	p.stdout.Close()
}

// abandon kills the child after a fault, and returns the error for the user.
func (p *process) abandon(ctx context.Context, when string, fault error) error {
	if ctx.Err() != nil {
		p.stop(0)
		return ctx.Err()
	}
	if errors.Is(fault, errHungUp) {
		p.stop(exitGrace)
		fault = fmt.Errorf("%w (%s)", fault, p.cmd.ProcessState)
	} else {
		p.stop(exitGrace / 10) // time to finish a message on stderr
	}
	return fmt.Errorf("backend %s failed %s: %w%s", p.name, when, fault, p.stderr.quote())
}
