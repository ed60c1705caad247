package formats

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// targetBlock holds the parsed rows of one block of a target.
type targetBlock struct {
	sensors []string
	lines   []int
	values  []float64
}

// readTarget returns the names of all nodes, anchors first, and W.
func readTarget(ctx context.Context, t *table, wanted []string, threads int) (*model.Names, *mat.Dense, error) {
	names, err := anchorNames(t, wanted)
	if err != nil {
		return nil, nil, err
	}
	anchors := t.header[1:]
	var values collector[float64]
	err = readRows(ctx, t, threads,
		func(b *targetBlock, r *rows) error { return b.parse(r, anchors) },
		func(b *targetBlock, r *rows) error {
			err := b.addSensors(t, names)
			values.add(b.values, t, r)
			b.sensors, b.lines, b.values = b.sensors[:0], b.lines[:0], b.values[:0]
			return err
		})
	if err != nil {
		return nil, nil, err
	}
	if names.Len() == len(anchors) {
		return nil, nil, t.errorf(t.headerLine, "no sensor's row follows the header")
	}
	return names, mat.NewDense(names.Len()-len(anchors), len(anchors), values.all), nil
}

// anchorNames numbers the anchors of the header, which must be those wanted, if any.
func anchorNames(t *table, wanted []string) (*model.Names, error) {
	if len(t.header) < 2 || !strings.EqualFold(t.header[0], "node") {
		return nil, t.errorf(t.headerLine, "a target starts with the header node,<anchor>,<anchor>,…, not %.60q", strings.Join(t.header, ","))
	}
	names := new(model.Names)
	for i, anchor := range t.header[1:] {
		if anchor == "" {
			return nil, t.errorf(t.headerLine, "the anchor's name in column %d is empty", i+2)
		}
		if _, added := names.Add(anchor); !added {
			return nil, t.errorf(t.headerLine, "anchor %q is listed twice", anchor)
		}
	}
	given := make([]bool, names.Len())
	for _, anchor := range wanted {
		index, known := names.Index(anchor)
		if !known {
			return nil, t.errorf(t.headerLine, "unknown anchor %q: the header has no column for it", anchor)
		}
		given[index] = true
	}
	if missing := slices.Index(given, false); missing >= 0 && len(wanted) > 0 {
		return nil, t.errorf(t.headerLine, "the header names %q, which is not among the anchors given", names.At(missing))
	}
	return names, nil
}

func (b *targetBlock) parse(r *rows, anchors []string) error {
	sensor := decodeName(r.cells[0])
	if sensor == "" {
		return errEmptyName
	}
	for k, cell := range r.cells[1:] {
		v, err := parseNumber(cell)
		if err != nil {
			return fmt.Errorf("the value of sensor %q for anchor %q %w", sensor, anchors[k], err)
		}
		b.values = append(b.values, v)
	}
	b.sensors, b.lines = append(b.sensors, sensor), append(b.lines, r.line)
	return nil
}

func (b *targetBlock) addSensors(t *table, names *model.Names) error {
	for i, sensor := range b.sensors {
		if names.Len() == model.MaxNodes {
			return t.errorf(b.lines[i], "there are more than %d nodes", model.MaxNodes)
		}
		if node, added := names.Add(sensor); !added && node < len(t.header)-1 {
			return t.errorf(b.lines[i], "%q is an anchor in the header, so it cannot have a sensor's row", sensor)
		} else if !added {
			return t.errorf(b.lines[i], "sensor %q is listed twice", sensor)
		}
	}
	return nil
}

// WriteTarget writes W under the header node,<anchor>,<anchor>,….
func WriteTarget(ctx context.Context, w io.Writer, problem *model.Problem, threads int) error {
	header := []string{"node"}
	for k := range problem.Anchors() {
		header = append(header, problem.Name(k))
	}
	return writeCSV(ctx, w, header, section{problem.Sensors(), len(header), func(out []byte, i int) []byte {
		out = appendName(out, problem.SensorName(i))
		for _, v := range problem.TargetRow(i) {
			out = appendNumber(append(out, ','), v)
		}
		return append(out, '\n')
	}}, threads)
}
