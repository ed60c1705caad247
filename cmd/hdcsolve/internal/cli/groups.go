package cli

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// mostUngrouped is how many flags can be read in one run.
const mostUngrouped = 30

// groups orders the flags of a long help, the most needed first. The one without names takes the rest.
var groups = []struct{ title, names string }{
	{"The problem", "graph target coords radius anchors task ranges weights state"},
	{"The real network", "drop burst delay awake delivery safe max-noise-gain dead noise hold"},
	{"The goal", "max-error max-rounds memory epsilon max-residual max-cost exact price norm residual"},
	{"Limits on the weights", "nonnegative keep-sums symmetric"},
	{"Output", "out out-sensors out-positions plot json quiet"},
	{"Other flags", ""},
	{"Reading files", "directed undirected nodes node-names graph-columns reversed layout header axes " +
		"coord-columns node-column rhs decimal encoding sheet"},
}

// grouped lists the flags under the titles of their groups.
func grouped(flags *pflag.FlagSet) string {
	sets, rest := make([]*pflag.FlagSet, len(groups)), 0
	for at, group := range groups {
		sets[at] = pflag.NewFlagSet(group.title, pflag.ContinueOnError)
		sets[at].SortFlags = false
		if group.names == "" {
			rest = at
		}
	}
	flags.VisitAll(func(f *pflag.Flag) {
		home := rest
		for at, group := range groups {
			if slices.Contains(strings.Fields(group.names), f.Name) {
				home = at
			}
		}
		sets[home].AddFlag(f)
	})
	var text strings.Builder
	for at, set := range sets {
		if set.HasAvailableFlags() {
			text.WriteString("\n" + groups[at].title + ":\n" + set.FlagUsages())
		}
	}
	return text.String()
}
