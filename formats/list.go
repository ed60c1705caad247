package formats

import (
	"context"
	"io"
	"slices"
	"strings"
)

// ReadNames reads a list of node names, one a line or separated by commas,
// semicolons or tabs, and quoted as in CSV. A header such as "anchor" is dropped.
func ReadNames(ctx context.Context, path string, opts Options) ([]string, error) {
	s, err := open(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer s.close()
	if f := s.format(); f != tableFormat {
		return nil, s.refuse(f, "a list of names")
	}
	t := &table{source: s, separator: ','}
	if head := string(s.pending); !strings.Contains(head, ",") && strings.ContainsAny(head, ";\t") {
		t.separator = head[strings.IndexAny(head, ";\t")]
	}
	var names []string
	for line := s.line; ; {
		block, first, err := t.nextBlock(nil)
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		var r rows
		for r.reset(block, first, t.separator); r.next(); line = r.line {
			if !r.remark {
				names = append(names, slices.DeleteFunc(r.cells, func(cell string) bool { return cell == "" })...)
			}
		}
		if r.err != nil {
			return nil, &Error{s.file, r.line, r.err}
		}
		if len(names) > maxColumns {
			return nil, s.errorf(line, "there are more than %d names", maxColumns)
		}
	}
	if len(names) > 1 && findColumn(names[:1], "anchor", "anchors", "node", "nodes", "name", "id") == 0 {
		names = names[1:]
	}
	if len(names) == 0 {
		return nil, s.errorf(0, "the file names no node")
	}
	for i, name := range names {
		names[i] = decodeName(name)
	}
	return names, nil
}
