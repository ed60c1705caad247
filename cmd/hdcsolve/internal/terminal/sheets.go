package terminal

import (
	"cmp"

	"github.com/hdc/hdc/formats"
)

// Sheets holds the values of --sheet by the flag of their input, and under "" the one for all.
type Sheets map[string]string

// For returns the options with which to read the file of a flag, and a target along with it.
func (s Sheets) For(input string, opts formats.Options) formats.Options {
	opts.Sheet, opts.TargetSheet = cmp.Or(s[input], s[""]), cmp.Or(s["target"], s[""])
	return opts
}
