package terminal

import (
	"context"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
)

// Reading gives the options with which every input is read.
func (c *Console) Reading(threads int) formats.Options {
	opts := c.ReadOptions
	opts.Threads, opts.Stdin, opts.Warn = threads, c.stdin, func(message string) { c.Warn(message) }
	opts.OnColumns = c.noteColumns
	hint.AddressCommand(&opts)
	return opts
}

// OpenOutput opens the file of an --out flag, as output.Set.Open does.
func (c *Console) OpenOutput(path string, inputs ...string) (*output.File, error) {
	if err := c.checkRoomForJSON(path); err != nil {
		return nil, err
	}
	return c.outputs.Open(path, inputs...)
}

// OpenPlot opens the file of --plot.
func (c *Console) OpenPlot(path string, inputs ...string) (output.Plot, error) {
	if err := c.checkRoomForJSON(path); err != nil {
		return output.Plot{}, err
	}
	return c.outputs.OpenPlot(path, inputs...)
}

func (c *Console) checkRoomForJSON(path string) error {
	if c.JSON && c.outputs.IsStdout(path) {
		return exit.Usagef("the output %s and --json cannot share stdout", path)
	}
	return nil
}

// SetContext lets ctx end the wait for an output to open.
func (c *Console) SetContext(ctx context.Context) { c.outputs.Context = ctx }
