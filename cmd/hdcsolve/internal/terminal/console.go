// Package terminal is what hdcsolve says: summaries, JSON, warnings, errors and progress.
package terminal

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
)

// A Console is the standard streams of one run and what may be said on them.
type Console struct {
	JSON, Quiet bool
	ReadOptions formats.Options // as the reading flags have set them
	Sheets      Sheets
	Directed    *bool // how the graph was taken, once one is read

	stdin          io.Reader
	stdout, stderr io.Writer
	outputs        output.Set
	nodeOrder      []string // of a matrix that is written without names
	warned         []string
	columns        []formats.ColumnReport
}

// New returns a console on the given streams.
func New(stdin io.Reader, stdout, stderr io.Writer) *Console {
	outputs := output.Set{Context: context.Background(), Stdin: stdin, Stdout: pipeWriter{stdout}}
	if file, ok := stdout.(*os.File); ok {
		outputs.StdoutInfo, _ = file.Stat() // a closed stdout has no other name
	}
	return &Console{Sheets: Sheets{}, stdin: stdin, stdout: outputs.Stdout, stderr: stderr, outputs: outputs}
}

// A Result is printed as JSON under --json, and by Summarize otherwise.
type Result interface {
	Summarize(w io.Writer)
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

// Warn prints warnings and keeps them for the JSON object.
func (c *Console) Warn(warnings ...string) {
	for _, warning := range warnings {
		c.warned = append(c.warned, warning)
		if !c.Quiet {
			c.say("warning: " + warning)
		}
	}
}

// Pass warns of what a result of the library has recorded.
func (c *Console) Pass(warnings []hint.Message) {
	for _, warning := range warnings {
		c.Warn(warning.Command())
	}
}

// say prints a message on stderr. It is wrapped only on a terminal, so that a script
// finds the whole of it on one line.
func (c *Console) say(message string) {
	if columns, isTerminal := terminalColumns(c.stderr); isTerminal {
		message = wrapMessage(message, columns)
	}
	fmt.Fprintln(c.stderr, message)
}

// Warnings lists the warnings so far. It is never nil, which JSON shows as null.
func (c *Console) Warnings() []string {
	return append([]string{}, c.warned...)
}

// Finish discards unfinished outputs, prints how the command ended and returns the exit code.
func (c *Console) Finish(res Result, err error) int {
	c.outputs.Discard()
	err = cmp.Or(err, c.print(res, err))
	if err == nil {
		return exit.Done
	}
	if errors.Is(err, errClosedPipe) {
		return exit.ClosedPipe
	}
	message := Explain(err)
	if res != nil && exit.IsShortOfOptimal(err) {
		message += "; the result is what had been reached"
	}
	c.say("hdcsolve: " + message)
	code, _ := exit.Classify(err)
	return code
}

func (c *Console) print(res Result, err error) error {
	out := bufio.NewWriter(c.stdout)
	switch {
	case c.JSON:
		var object any = res
		if res == nil {
			object = newFailure(err, c.Warnings())
		}
		var plain bytes.Buffer
		if err := newEncoder(&plain).Encode(object); err != nil {
			return err
		}
		whole, err := c.withColumns(plain.Bytes())
		if err != nil {
			return err
		}
		if err := newEncoder(out).Encode(whole); err != nil {
			return err
		}
	case res != nil && !c.outputs.TakesStdout() && !c.Quiet:
		c.printColumns(out)
		res.Summarize(out)
	}
	return out.Flush()
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder
}
