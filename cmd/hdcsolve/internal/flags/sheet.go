package flags

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// AddSheet gives a command that reads files --sheet.
func AddSheet(set *pflag.FlagSet, sheets terminal.Sheets) {
	if readsFiles(set) {
		set.Var(sheetValue{set, sheets}, "sheet", "read the sheet `NAME` of a workbook; repeat it as target=NAME and so on, for one input each")
	}
}

// sheetValue takes NAME, or INPUT=NAME where INPUT is a flag that names a file.
type sheetValue struct {
	set    *pflag.FlagSet
	sheets terminal.Sheets
}

func (v sheetValue) Set(text string) error {
	input, name, found := strings.Cut(text, "=")
	if !found || !slices.Contains(inputFlags, input) || v.set.Lookup(input) == nil {
		input, name = "", text
	}
	if earlier, given := v.sheets[input]; given && earlier != name {
		return errSecondSheet
	}
	v.sheets[input] = name
	return nil
}

var errSecondSheet = errors.New("another sheet is named already; say which input each is for, as in --sheet graph=links --sheet target=W")

func (v sheetValue) String() string { return v.sheets[""] }

func (sheetValue) Type() string { return "string" }
