package matrices

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
)

func targetRow(problem *model.Problem, i int) []entry {
	anchors, values := problem.TargetEntries(i)
	row := make([]entry, 0, len(values))
	for at, value := range values {
		if value != 0 {
			row = append(row, entry{int32(i), anchors[at], value})
		}
	}
	return row
}

// WriteTargetNPZ writes W as SciPy's CSR matrix, and the names of all nodes.
func WriteTargetNPZ(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	if err := CheckNPZ(problem.Network); err != nil {
		return err
	}
	members := csrMembers(problem.Network, problem.Anchors(), func(i int) []entry { return targetRow(problem, i) })
	return writeArchive(ctx, w, append(members, namesMember(npzTargetNames, problem.Network)), threads)
}

// WriteTargetMarket writes W in Matrix Market, with the names in its comments.
func WriteTargetMarket(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	if _, err := io.WriteString(w, "%%MatrixMarket matrix coordinate real general\n% A target. The columns, and then the rows:\n"); err != nil {
		return err
	}
	comments := tables.Section{Items: problem.Anchors() + problem.Sensors(), Cells: 3, Format: func(out []byte, node int) []byte {
		return appendNodeComment(out, problem.Network, node)
	}}
	if err := comments.Write(ctx, w, threads); err != nil {
		return err
	}
	entries := 0
	sparse.Nonzeros(problem.Target())(func(_, _ int, _ float64) { entries++ })
	if _, err := fmt.Fprintln(w, problem.Sensors(), problem.Anchors(), entries); err != nil {
		return err
	}
	return tables.Section{Items: problem.Sensors(), Cells: 3 * problem.TargetWidth(), Format: func(out []byte, i int) []byte {
		for _, e := range targetRow(problem, i) {
			out = appendEntry(out, i, int(e.Col), e.Value)
		}
		return out
	}}.Write(ctx, w, threads)
}

// WriteTargetNPY writes W as a dense array, with its rows in the order in which one without names is read.
func WriteTargetNPY(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	if err := requireDenseMemory(problem.Sensors(), problem.Anchors()); err != nil {
		return fmt.Errorf("%w: %w; write .npz, which holds only the nonzeros", model.ErrInvalid, err)
	}
	if err := writeNPYHeader(w, "<f8", problem.Sensors(), problem.Anchors()); err != nil {
		return err
	}
	sensors := Order(problem.Network)[problem.Anchors():]
	return tables.Section{Items: len(sensors), Cells: problem.Anchors(), Format: func(out []byte, row int) []byte {
		node, _ := problem.Node(sensors[row])
		for _, value := range problem.TargetRow(node - problem.Anchors()) {
			out = binary.LittleEndian.AppendUint64(out, math.Float64bits(value))
		}
		return out
	}}.Write(ctx, w, threads)
}
