package formats

import (
	"context"
	"io"
	"iter"

	"github.com/hdc/hdc/formats/internal/programs"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// WriteMPS writes a linear program as free MPS, under the comments, which may be
// nil. Variable j is the column x<j> and row i is r<i>, counted from 0. Where no
// range would give back both bounds of a row bit for bit, r<i> holds the lower
// and a copy, u<i>, the upper. A row with no bounds has the type N, which most
// readers drop.
func WriteMPS(ctx context.Context, w io.Writer, p *conic.Program, comments iter.Seq[string]) error {
	return programs.WriteMPS(ctx, w, p, comments)
}

// WriteCBF writes a program in the Conic Benchmark Format, under the comments,
// which may be nil. Variables and rows keep their numbers. After the rows come
// further constraints: the upper bounds of rows that have two, the bounds of
// variables other than a sign, and the cones.
func WriteCBF(ctx context.Context, w io.Writer, p *conic.Program, comments iter.Seq[string]) error {
	return programs.WriteCBF(ctx, w, p, comments)
}

// Legend gives the comments for [WriteMPS] or [WriteCBF] that turn a solver's
// answer to program into weights:
//
//	node 0 "gateway"
//	weight 0 4 = 1 * x0
//	weight 5 4 = x1 - x2
//
// The last is the weight that node 4 puts on node 5. Names have Go's string
// escapes, and a long name goes on in further lines with the same number.
func Legend(program *model.Program) iter.Seq[string] {
	return programs.Legend(program)
}
