package flags

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats"
)

// graphColumns is the value of --graph-columns: a row of CSV, whose cells are
// role=column, or else the source, target and weight in that order.
type graphColumns struct{ named *formats.GraphColumns }

var graphRoles = []string{"source", "target", "weight", "reactance", "status"}

func (g graphColumns) byRole() []*string {
	return []*string{&g.named.Source, &g.named.Target, &g.named.Weight, &g.named.Reactance, &g.named.Status}
}

func (g graphColumns) Type() string { return "a list such as from,to,weight=cost" }

func (g graphColumns) String() string {
	var cells []string
	for role, column := range g.byRole() {
		if *column != "" {
			cells = append(cells, graphRoles[role]+"="+*column)
		}
	}
	return strings.Join(cells, ",")
}

func (g graphColumns) Set(list string) error {
	const inOrder = 3 // roles need no name
	cells, err := csv.NewReader(strings.NewReader(list)).Read()
	if err != nil {
		return fmt.Errorf("it must be %s", g.Type())
	}
	for role, column := range cells {
		if word, rest, found := strings.Cut(column, "="); found {
			role, column = slices.Index(graphRoles, strings.ToLower(strings.TrimSpace(word))), rest
		} else if role >= inOrder {
			role = -1
		}
		column = strings.TrimSpace(column)
		switch {
		case role < 0:
			return fmt.Errorf("the roles are %s, as in status=on", strings.Join(graphRoles, ", "))
		case column == "":
			return errors.New("a column's name is empty")
		}
		*g.byRole()[role] = column
	}
	return nil
}
