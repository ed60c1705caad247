package matpower

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

const resaveHint = "have MATPOWER write the case out in numbers, with savecase('plain.m', loadcase('yours.m'))"

// maxScalars bounds the variables that are remembered. Others are not known.
const maxScalars = 10_000

// program is the state of a case's code as it runs.
type program struct {
	*input.Source
	ctx      context.Context
	result   string             // the structure that the case returns; empty in version 1
	matrices map[string]*matrix // by table
	scalars  map[string]float64
	started  bool
	blocks   int // the ifs and loops that are open
	// mayHaveReturned says that a return within a block has been passed.
	mayHaveReturned bool
}

// run returns the tables as the case's code leaves them.
func run(ctx context.Context, s *input.Source) (map[string]*matrix, error) {
	p := &program{Source: s, ctx: ctx, result: "mpc", matrices: map[string]*matrix{}, scalars: map[string]float64{}}
	return p.matrices, eachStatement(ctx, s, p.execute)
}

// execute runs one statement, and reports whether the case goes on.
func (p *program) execute(st statement) (more bool, err error) {
	isFirst := !p.started
	p.started = true
	left, right, assigns := strings.Cut(st.text, "=")
	left = strings.TrimSpace(left)
	switch word := firstWord(st.text); word {
	case "function":
		p.result = firstWord(strings.Trim(left[len(word):], "[] \t"))
		if strings.Contains(left, "branch") {
			p.result = ""
		}
		return isFirst, nil
	case "return":
		p.mayHaveReturned = true
		return p.blocks > 0, nil
	case "if", "for", "while", "switch", "try":
		p.blocks++
		return true, p.enterBranch(st)
	case "else", "elseif", "case", "otherwise", "catch":
		return true, p.enterBranch(st)
	case "end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "endfunction":
		p.blocks--
		return p.blocks >= 0, nil
	case "define_constants":
		for function := range indexNames {
			p.setScalars(constantsOf(function))
		}
		return true, nil
	case "clc", "disp", "fprintf", "warning", "error":
		return true, nil
	case "clear", "close":
		if len(p.matrices) == 0 {
			return true, nil
		}
	}
	if !assigns {
		return false, p.refuse(st)
	}
	return true, p.assign(st, left, right)
}

// enterBranch looks at the line of an if or a loop, which may assign to a variable, or
// go on with a statement.
func (p *program) enterBranch(st statement) error {
	left, _, assigns := strings.Cut(comparisons.Replace(st.text), "=")
	if !assigns {
		return nil
	}
	if keyword := firstWord(left); keyword != "for" || strings.Count(st.text, "=") > 1 {
		return p.refuse(st)
	}
	delete(p.scalars, strings.Trim(left[len("for"):], "( \t"))
	return nil
}

var comparisons = strings.NewReplacer("==", "", "~=", "", "!=", "", "<=", "", ">=", "")

// isCertain reports whether the statement at hand runs, and just once.
func (p *program) isCertain() bool { return p.blocks == 0 && !p.mayHaveReturned }

// tableOf returns the table for which a name such as mpc.bus stands, or "".
func (p *program) tableOf(name string) string {
	table, isField := strings.CutPrefix(name, p.result+".")
	if isField != (p.result != "") || usedColumns[table] == nil {
		return ""
	}
	return table
}

func (p *program) assign(st statement, left, right string) error {
	if names, several := insideBrackets(left); several {
		return p.assignSeveral(st, strings.FieldsFunc(names, isCellSeparator), strings.TrimSpace(right))
	}
	name := leadingName(left)
	index, table := strings.TrimSpace(left[len(name):]), p.tableOf(name)
	switch {
	case name == p.result && len(p.matrices) > 0, name == "", table != "" && strings.HasPrefix(index, "."):
		return p.refuse(st)
	case table != "" && index != "":
		return p.changeColumns(st, table, left, right)
	case table != "":
		return p.defineTable(st, table, right)
	case index != "":
		delete(p.scalars, name)
	default:
		p.setScalars([]string{name}, []float64{p.evaluate(right)})
	}
	return nil
}

// assignSeveral runs [F_BUS, T_BUS, …] = idx_brch.
func (p *program) assignSeveral(st statement, names []string, function string) error {
	if slices.ContainsFunc(names, func(name string) bool {
		name = leadingName(name)
		return name != "" && name == p.result || p.tableOf(name) != ""
	}) {
		return p.refuse(st)
	}
	usual, values := constantsOf(strings.TrimSuffix(function, "()"))
	before := map[string]float64{}
	for _, name := range usual {
		if value, defined := p.scalars[name]; defined {
			before[name] = value
		}
	}
	p.setScalars(names, values)
	// Even within an if, a constant under its own name has its value wherever it is defined.
	for i, name := range names[:min(len(names), len(usual))] {
		if earlier, defined := before[name]; name == usual[i] && (!defined || earlier == values[i]) {
			p.scalars[name] = values[i]
		}
	}
	return nil
}

// setScalars forgets the names for which there is no value, or no certain one.
func (p *program) setScalars(names []string, values []float64) {
	for i, name := range names {
		delete(p.scalars, leadingName(name))
		if i < len(values) && !math.IsNaN(values[i]) && p.isCertain() && len(p.scalars) < maxScalars {
			p.scalars[name] = values[i]
		}
	}
}

func (p *program) defineTable(st statement, table, right string) (err error) {
	body, isLiteral := insideBrackets(strings.TrimSpace(right))
	if !isLiteral || !p.isCertain() {
		return p.refuse(st)
	}
	before, _, _ := strings.Cut(st.text, "[")
	p.matrices[table], err = p.parseMatrix(body, st.line+strings.Count(before, string(continued)))
	return err
}

func (p *program) refuse(st statement) error {
	code, _, _ := strings.Cut(st.text, "\n")
	return p.Errorf(st.line, "the code %.60q may change the network, and only MATLAB can run it; %s", code, resaveHint)
}
