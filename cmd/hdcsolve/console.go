package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"syscall"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
)

// console is the standard streams of one run and what may be said on them.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	json, quiet, help bool
	stdoutTaken       bool            // by "--out -", so that there is no room for a summary
	settled           formats.Options // by the reading flags
	directed          *bool           // how the graph was taken, once one is read
	outputs           []*output
	warned            []string
}

// errClosedPipe means that whoever read stdout has had enough, which needs no message.
var errClosedPipe = errors.New("stdout is closed")

// pipeWriter tells a closed stdout from any other broken pipe, such as a plugin's.
type pipeWriter struct{ io.Writer }

func (w pipeWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	if errors.Is(err, syscall.EPIPE) {
		err = errClosedPipe
	}
	return n, err
}

// warn prints warnings and keeps them for the JSON object.
func (c *console) warn(warnings ...string) {
	for _, warning := range warnings {
		warning = terminal.Translate(warning)
		c.warned = append(c.warned, warning)
		if !c.quiet {
			fmt.Fprintln(c.stderr, "warning:", warning)
		}
	}
}

// warnings lists the warnings so far. It is never nil, which JSON shows as null.
func (c *console) warnings() []string {
	return append([]string{}, c.warned...)
}

// finish prints how a command ended and returns the exit code.
func (c *console) finish(res result, err error) int {
	if printErr := c.print(res, err); printErr != nil && err == nil {
		err = printErr
	}
	if err == nil {
		return exitDone
	}
	if errors.Is(err, errClosedPipe) {
		return exitClosedPipe
	}
	message := explain(err)
	if res != nil && isShortOfOptimal(err) {
		message += "; the result is what had been reached"
	}
	fmt.Fprintln(c.stderr, "hdcsolve:", message)
	code, _ := classify(err)
	return code
}

func (c *console) print(res result, err error) error {
	out := bufio.NewWriter(c.stdout)
	switch {
	case c.json:
		var object any = res
		if res == nil {
			object = newFailure(err, c.warnings())
		}
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(object); err != nil {
			return err
		}
	case res != nil && !c.stdoutTaken && (!c.quiet || c.help):
		res.summarize(out)
	}
	return out.Flush()
}
