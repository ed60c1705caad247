package matpower

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
)

// maxNesting bounds the depth of brackets, and of an expression.
const maxNesting = 200

// statement is MATLAB code without its comments, and with its strings emptied.
type statement struct {
	text string
	line int // where it starts
}

// continued stands in a statement's text for "..." and its line's end.
const continued = '\v'

// splitter cuts lines of MATLAB into statements.
type splitter struct {
	text     []byte
	line     int
	brackets int // that are open
	comments int // the blocks %{ … %} that are open
	done     []statement
}

// eachStatement calls do on the statements in turn, until it returns false or an error.
func eachStatement(ctx context.Context, s *input.Source, do func(statement) (bool, error)) error {
	var split splitter
	for ctx.Err() == nil {
		number := s.Line
		line, err := s.NextLine()
		if err == io.EOF && split.brackets > 0 {
			return s.Errorf(split.line, "a bracket is never closed; the file may be truncated")
		} else if err != nil && err != io.EOF {
			return err
		}
		if err := split.addLine(line, number); err != nil {
			return &input.Error{File: s.File, Line: number, Cause: err}
		}
		for _, st := range split.done {
			if more, err := do(st); !more || err != nil {
				return err
			}
		}
		split.done = split.done[:0]
		if err == io.EOF {
			return nil
		}
	}
	return ctx.Err()
}

func (p *splitter) addLine(line string, number int) (err error) {
	p.text, err = memory.Grow("a matrix of the case", p.text, len(line)+1, 0)
	if err != nil {
		return err
	}
	if p.isInBlockComment(line) {
		line = ""
	}
	for at := 0; at < len(line) && line[at] != '%' && line[at] != '#'; at++ {
		if len(p.text) == 0 {
			p.line = number
		}
		switch c := line[at]; {
		case c == '.' && strings.HasPrefix(line[at:], "..."):
			p.text = append(p.text, continued)
			return nil
		case c == '"' || c == '\'' && (at == 0 || !endsValue(line[at-1]) || line[at-1] == '\''):
			length := strings.IndexByte(line[at+1:], c)
			if length < 0 {
				return errors.New("a quote is never closed")
			}
			p.text = append(p.text, c, c)
			at += length + 1
		case (c == ';' || c == ',') && p.brackets == 0:
			p.endStatement()
		default:
			if err := p.addCode(c); err != nil {
				return err
			}
		}
	}
	if p.brackets == 0 {
		p.endStatement()
	} else {
		p.text = append(p.text, '\n')
	}
	return nil
}

func (p *splitter) isInBlockComment(line string) bool {
	switch {
	case line == "%{" || line == "#{":
		p.comments++
	case p.comments > 0 && (line == "%}" || line == "#}"):
		p.comments--
	}
	return p.comments > 0
}

func (p *splitter) addCode(c byte) error {
	switch c {
	case '(', '[', '{':
		p.brackets++
	case ')', ']', '}':
		p.brackets--
	}
	if p.brackets < 0 || p.brackets > maxNesting {
		return errors.New("the brackets do not match, or are nested too deep")
	}
	p.text = append(p.text, c)
	return nil
}

func (p *splitter) endStatement() {
	if text := strings.TrimSpace(string(p.text)); text != "" {
		p.done = append(p.done, statement{text, p.line})
	}
	p.text = p.text[:0]
}

// endsValue tells a transposing apostrophe, by what it follows, from one that opens a string.
func endsValue(c byte) bool { return isWordByte(c) || strings.IndexByte(")]}.", c) >= 0 }

func isWordByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// firstWord is the name or keyword with which text begins.
func firstWord(text string) string {
	end := 0
	for end < len(text) && isWordByte(text[end]) {
		end++
	}
	return text[:end]
}
