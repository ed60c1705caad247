package firmware

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

var (
	countMacro  = regexp.MustCompile(`^#define (HDC_ANCHORS|HDC_MEMORY) +(\S+)`)
	declaration = regexp.MustCompile(`^static const .*\b(hdc_\w+)\[.*= \{$`)
	// token is a comment, a string, the start of a compound literal, or any other item.
	token = regexp.MustCompile(`/\*.*?\*/|"(?:\\.|[^"\\])*"|` + regexp.QuoteMeta(charactersStart) + `|[^\s,]+`)
)

// arrays are the constants of a header, as it lists them.
type arrays struct {
	macros              map[string]int
	names               []string
	first, neighbours   []int
	weights, self, lags []float64

	open       string // the array that is being read, if any
	characters []byte // those of a long name so far, or nil outside of one
}

// readArrays passes over everything but the arrays and the macros that they need.
func readArrays(ctx context.Context, s *input.Source) (*arrays, error) {
	a := &arrays{macros: map[string]int{}}
	if err := s.EachLine(ctx, a.readLine); err != nil {
		return nil, err
	}
	if a.open != "" {
		return nil, s.Errorf(0, "the file ends inside %s", a.open)
	}
	return a, nil
}

func (a *arrays) readLine(line string) (err error) {
	switch {
	case line == "};":
		a.open = ""
	case a.open != "":
		for _, item := range token.FindAllString(line, -1) {
			if err := a.add(item); err != nil {
				return fmt.Errorf("in %s, %w", a.open, err)
			}
		}
	case declaration.MatchString(line):
		a.open = declaration.FindStringSubmatch(line)[1]
	case countMacro.MatchString(line):
		macro := countMacro.FindStringSubmatch(line)
		a.macros[macro[1]], err = parseIndex(macro[2])
	}
	return err
}

func (a *arrays) add(item string) error {
	if strings.HasPrefix(item, "/*") {
		return nil
	}
	switch a.open {
	case "hdc_names":
		return a.addName(item)
	case "hdc_first":
		return addParsed(&a.first, parseIndex, item)
	case "hdc_neighbours":
		return addParsed(&a.neighbours, parseIndex, item)
	case "hdc_weights":
		return addParsed(&a.weights, parseWeight, item)
	case "hdc_self_weights":
		return addParsed(&a.self, parseWeight, item)
	case "hdc_lag_weights":
		return addParsed(&a.lags, parseWeight, item)
	}
	return nil // an array that the user has added
}

// addName takes a string, or a piece of what appendCharacters writes.
func (a *arrays) addName(item string) error {
	switch {
	case a.characters == nil && item == charactersStart:
		a.characters = []byte{}
	case a.characters == nil:
		return addParsed(&a.names, parseString, item)
	case item == charactersEnd:
		a.names = append(a.names, string(a.characters))
		a.characters = nil
	default:
		return addParsed(&a.characters, parseCharacter, item)
	}
	return nil
}

func addParsed[T any](list *[]T, parse func(string) (T, error), item string) error {
	value, err := parse(item)
	*list = append(*list, value)
	return err
}

func parseIndex(item string) (int, error) {
	index, err := strconv.ParseUint(item, 10, 31)
	if err != nil {
		return 0, fmt.Errorf("%.60q is not an index", item)
	}
	return int(index), nil
}

func parseWeight(item string) (float64, error) {
	weight, err := tables.NumberStyle{}.Parse(item)
	if err != nil {
		return 0, fmt.Errorf("a weight %w", err)
	}
	return weight, nil
}
