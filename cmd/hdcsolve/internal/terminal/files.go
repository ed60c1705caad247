package terminal

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/formats"
)

// Reading gives the options with which every input is read.
func (c *Console) Reading(threads int) formats.Options {
	opts := c.ReadOptions
	opts.Threads, opts.Stdin, opts.Warn = threads, c.stdin, func(message string) { c.Warn(message) }
	return opts
}

// OpenOutput opens the file of an --out flag, as output.Set.Open does.
func (c *Console) OpenOutput(path string, inputs ...string) (*output.File, error) {
	if path == "-" && c.JSON {
		return nil, exit.Usagef("--out - and --json cannot share stdout")
	}
	return c.outputs.Open(path, inputs...)
}

// OpenPlot opens the file of --plot.
func (c *Console) OpenPlot(path string, inputs ...string) (output.Plot, error) {
	return c.outputs.OpenPlot(path, inputs...)
}
