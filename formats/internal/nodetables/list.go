package nodetables

import (
	"io"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// ReadNames reads a list of node names, without its header.
func ReadNames(s *input.Source) ([]string, error) {
	t := &tables.Table{Source: s, Separator: ','}
	if head := string(s.Pending); !s.IsSheet && !strings.Contains(head, ",") && strings.ContainsAny(head, ";\t") {
		t.Separator = head[strings.IndexAny(head, ";\t")]
	}
	var names []string
	for line := s.Line; ; {
		block, first, err := t.NextBlock(nil)
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		var r tables.Rows
		for r.Reset(block, first, t.Separator); r.Next(); line = r.Line {
			if !r.Comment {
				names = append(names, slices.DeleteFunc(r.Cells, func(cell string) bool { return cell == "" })...)
			}
		}
		if r.Err != nil {
			return nil, &input.Error{File: s.File, Line: r.Line, Cause: r.Err}
		}
		if len(names) > input.MaxColumns {
			return nil, s.Errorf(line, "there are more than %d names", input.MaxColumns)
		}
	}
	if len(names) > 1 && tables.FindColumn(names[:1], "anchor", "anchors", "node", "nodes", "name", "id") == 0 {
		names = names[1:]
	}
	if len(names) == 0 {
		return nil, s.Errorf(0, "the file names no node")
	}
	for i, name := range names {
		names[i] = tables.DecodeName(name)
	}
	return names, nil
}
