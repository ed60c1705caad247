package problems

import (
	"context"
	"fmt"
	"io"

	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// mostCells is the size from which a sparse target is not written out in full.
const mostCells = 1e9

// WriteTarget writes W with a row per sensor and a column per anchor.
func WriteTarget(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	if err := problem.Validate(); err != nil {
		return err
	}
	if problem.TargetWidth() < problem.Anchors() && float64(problem.Sensors())*float64(problem.Anchors()) > mostCells {
		return fmt.Errorf("%w: a %d×%d table would be nearly all zeros; write .npz, or a row for each entry", model.ErrInvalid, problem.Sensors(), problem.Anchors())
	}
	anchors := make([]string, problem.Anchors())
	for k := range anchors {
		anchors[k] = problem.Name(k)
	}
	return nodetables.WriteStates(ctx, w, problem.Network, len(anchors), anchors, problem.Target(), threads)
}

// WriteEntries writes sensor,anchor,weight rows. The first sensor gets all its entries, zeros
// too, which keeps every anchor and their order. A sensor with none gets one zero.
func WriteEntries(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	rows := tables.Section{Items: problem.Sensors(), Cells: 3 * problem.TargetWidth(), Format: func(out []byte, i int) []byte {
		empty := len(out)
		write := func(anchor int, value float64) {
			out = tables.AppendName(append(tables.AppendName(out, problem.SensorName(i)), ','), problem.Name(anchor))
			out = append(tables.AppendNumber(append(out, ','), value), '\n')
		}
		if i == 0 {
			for anchor, value := range problem.TargetRow(i) {
				write(anchor, value)
			}
			return out
		}
		anchors, values := problem.TargetEntries(i)
		for at, value := range values {
			if value != 0 {
				write(int(anchors[at]), value)
			}
		}
		if len(out) == empty {
			write(0, 0)
		}
		return out
	}}
	return tables.WriteCSV(ctx, w, []string{"sensor", "anchor", "weight"}, rows, threads)
}
