package formats

import "github.com/hdc/hdc/formats/internal/input"

// Error reports an input file that cannot be read or is not valid. It has the File, the
// Line (from 1, or 0 where no single line is at fault) and the Cause, which it unwraps to.
type Error = input.Error
