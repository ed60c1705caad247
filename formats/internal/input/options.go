package input

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// Options is formats.Options, which documents the fields.
type Options struct {
	Anchors                 []string
	Directed, Undirected    bool
	Encoding                string
	Sheet, TargetSheet      string
	Threads                 int
	Warn                    func(hint.Message)
	NameColumns             func(anchors, nodes int) ([]string, error)
	OnColumns               func(ColumnReport)
	Layout, Header, Decimal string
	NodeNames               string
	NodeColumn, Axes        string
	CoordinateColumns       []string
	PreferGlobe             bool
	GraphColumns            GraphColumns
	// OfRanges says that the links' numbers are lengths, and OfMeasures that 0 is a value like any other.
	OfRanges, OfMeasures bool
	Reversed             string
}

// The values of Layout, Header and Decimal, other than the empty one.
const (
	EdgeList      = "edges"
	Adjacency     = "adjacency"
	WithHeader    = "yes"
	WithoutHeader = "no"
	DecimalPoint  = "point"
	DecimalComma  = "comma"
)

// The values of NodeNames, other than the empty one.
const (
	ByID    = "id"
	ByLabel = "label"
	ByName  = "name"
)

// The values of Axes, other than the empty one.
const (
	LatLon = "latlon"
	LonLat = "lonlat"
	Flat   = "flat"
)

// NoColumn as NodeColumn says that the rows have no names.
const NoColumn = "none"

func (o Options) validate() error {
	switch {
	case o.Threads < 0:
		return fmt.Errorf("%w: the number of threads is %d", model.ErrInvalid, o.Threads)
	case o.Encoding != "" && findEncoding(o.Encoding) == nil:
		return fmt.Errorf("%w: there is no encoding %q; some are utf-8, windows-1251, gbk, big5, shift_jis and euc-kr", model.ErrInvalid, o.Encoding)
	case !slices.Contains(layouts, o.Layout):
		return fmt.Errorf("%w: there is no layout %q", model.ErrInvalid, o.Layout)
	case o.NodeNames != "" && o.NodeNames != ByID && o.NodeNames != ByLabel && o.NodeNames != ByName:
		return fmt.Errorf("%w: the nodes cannot go by %q, only by id, label or name", model.ErrInvalid, o.NodeNames)
	case o.Axes != "" && o.Axes != LatLon && o.Axes != LonLat && o.Axes != Flat:
		return fmt.Errorf("%w: the axes are %q, not latlon, lonlat or flat", model.ErrInvalid, o.Axes)
	case o.Header != "" && o.Header != WithHeader && o.Header != WithoutHeader:
		return fmt.Errorf("%w: the header option is %q, not yes or no", model.ErrInvalid, o.Header)
	case o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma:
		return fmt.Errorf("%w: the decimal mark is %q, not point or comma", model.ErrInvalid, o.Decimal)
	}
	return o.validateLinks()
}

// Warnf reports what is valid but may be a mistake.
func (o Options) Warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(hint.Sprintf(format, args...))
	}
}
