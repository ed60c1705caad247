package formats

import (
	"fmt"
	"io"

	"github.com/hdc/hdc/model"
)

// Options says how to read files. The zero value leaves everything to what the
// files hold; the last three fields settle what a reader refuses as ambiguous.
type Options struct {
	// Anchors names the columns of a target that does not, in order. If the
	// target does, they must be the same names, in any order.
	Anchors []string
	// Directed makes links work one way, from source to target. Without it they
	// do only where the file says so. Undirected overrides even that.
	Directed, Undirected bool
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
	// Stdin, if set, is read for the path "-".
	Stdin io.Reader
	// Warn, if set, hears of what is valid but may be a mistake.
	Warn func(message string)

	Layout  Layout
	Header  Header
	Decimal Decimal
}

// WriteOptions says how to write files. The zero value is a good choice.
type WriteOptions struct {
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
}

func (o Options) validate() error {
	switch {
	case o.Threads < 0:
		return fmt.Errorf("%w: the number of threads is %d", model.ErrInvalid, o.Threads)
	case o.Layout != "" && o.Layout != EdgeList && o.Layout != Adjacency:
		return fmt.Errorf("%w: there is no layout %q", model.ErrInvalid, o.Layout)
	case o.Header != "" && o.Header != WithHeader && o.Header != WithoutHeader:
		return fmt.Errorf("%w: the header option is %q, not yes or no", model.ErrInvalid, o.Header)
	case o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma:
		return fmt.Errorf("%w: the decimal mark is %q, not point or comma", model.ErrInvalid, o.Decimal)
	}
	return nil
}

func (o Options) warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// Layout says how a table lists a graph's links.
type Layout string

// The layouts.
const (
	EdgeList  Layout = "edges"
	Adjacency Layout = "adjacency"
)

// Header says whether the first row of an edge list names its columns.
type Header string

// The answers.
const (
	WithHeader    Header = "yes"
	WithoutHeader Header = "no"
)

// Decimal is the mark before a number's fraction. The other then groups thousands.
type Decimal string

// The marks.
const (
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)
