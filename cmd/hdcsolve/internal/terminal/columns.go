package terminal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/hdc/hdc/formats"
)

// noteColumns keeps a report for the result, once even if its file is read again.
func (c *Console) noteColumns(report formats.ColumnReport) {
	if !slices.ContainsFunc(c.columns, func(earlier formats.ColumnReport) bool { return reflect.DeepEqual(earlier, report) }) {
		c.columns = append(c.columns, report)
	}
}

// printColumns begins a summary with what the files' columns were used for.
func (c *Console) printColumns(w io.Writer) {
	for _, report := range c.columns {
		phrases := []string{Printable(report.File) + ":"}
		for _, column := range report.Used {
			phrases = append(phrases, fmt.Sprintf("%s = %s,", column.Role, Printable(column.Name)))
		}
		phrases = append(phrases, Count(len(report.Ignored), "other")+" ignored")
		printPhrases(w, padLabel("columns"), phrases)
	}
}

// columnsUsed is a formats.ColumnReport in JSON.
type columnsUsed struct {
	File    string            `json:"file"`
	Used    map[string]string `json:"used"` // names by role
	Ignored []string          `json:"ignored"`
}

// withColumns adds the key "columns_used" to a JSON object, if there are reports.
func (c *Console) withColumns(object []byte) (json.RawMessage, error) {
	members, isObject := bytes.CutSuffix(bytes.TrimSpace(object), []byte("}"))
	if len(c.columns) == 0 || !isObject {
		return object, nil
	}
	files := make([]columnsUsed, len(c.columns))
	for i, report := range c.columns {
		files[i] = columnsUsed{File: report.File, Used: map[string]string{}}
		for _, column := range report.Used {
			files[i].Used[column.Role] = column.Name
		}
		for _, column := range report.Ignored {
			files[i].Ignored = append(files[i].Ignored, column.Name)
		}
	}
	var list bytes.Buffer
	if err := newEncoder(&list).Encode(files); err != nil {
		return nil, err
	}
	return slices.Concat(members, []byte(`,"columns_used":`), list.Bytes(), []byte("}")), nil
}
