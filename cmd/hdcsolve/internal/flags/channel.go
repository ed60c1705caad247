package flags

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Channel says what the network does to its messages.
type Channel struct {
	consensus.Channel
	set    *pflag.FlagSet
	column string // of --delivery
}

// AddChannel declares --drop, --burst, --delay, --awake and --delivery.
func AddChannel(set *pflag.FlagSet) *Channel {
	c := &Channel{set: set}
	set.Float64Var(&c.Drop, "drop", 0, "fault: links lose the share `P` of their messages")
	set.Float64Var(&c.Burst, "burst", 1, "fault: an outage lasts `L` rounds on average")
	set.IntVar(&c.Delay, "delay", 0, "fault: a message is from 0 to `D` rounds late")
	set.Float64Var(&c.Awake, "awake", 1, "fault: a sensor takes its step with probability `Q`")
	set.StringVar(&c.column, "delivery", "", "fault: the `COLUMN` of --graph with each link's share of messages delivered")
	return c
}

// Validate takes the path of --graph.
func (c *Channel) Validate(graph string) error {
	switch {
	case !(c.Drop >= 0 && c.Drop < 1):
		return exit.Usagef("--drop must be at least 0 and below 1, not %v", c.Drop)
	case !(c.Awake > 0 && c.Awake <= 1):
		return exit.Usagef("--awake must be above 0 and at most 1, not %v", c.Awake)
	case c.set.Changed("burst") && !(c.Burst >= 1):
		return exit.Usagef("--burst must be at least 1, not %v", c.Burst)
	case c.Burst > 1 && !c.set.Changed("drop") && c.column == "":
		return exit.Usagef("--burst says how long an outage lasts, so it needs --drop P or --delivery COLUMN")
	case c.set.Changed("delivery") && (c.column == "" || graph == ""):
		return exit.Usagef("--delivery names a column of the links' file, so it needs a name and --graph FILE")
	case c.column != "" && graph == "-":
		return exit.Usagef("--delivery reads --graph a second time, so that must be a file")
	}
	return c.Channel.Validate()
}

// Holds reports whether a flag is given that only has a meaning with held values.
func (c *Channel) Holds() bool {
	return slices.ContainsFunc([]string{"burst", "delay", "awake", "delivery"}, c.set.Changed)
}

// HasDelivery reports whether --delivery is given.
func (c *Channel) HasDelivery() bool { return c.column != "" }

// Read gives the channel of a network, with any deliveries from the file of --graph.
func (c *Channel) Read(ctx context.Context, console *terminal.Console, graph string, network *model.Network) (_ consensus.Channel, err error) {
	if c.column != "" {
		opts := console.Reading(0)
		for anchor := range network.Anchors() {
			opts.Anchors = append(opts.Anchors, network.Name(anchor))
		}
		c.Delivery, err = formats.ReadDelivery(ctx, graph, c.column, network, console.Sheets.For("graph", opts))
	}
	return c.Channel, err
}

// String lists the faults. It is empty if there are none.
func (c *Channel) String() string {
	var faults []string
	add := func(has bool, name string, value float64) {
		if has {
			faults = append(faults, name+" "+terminal.Number(value).String())
		}
	}
	if c.column != "" {
		faults = append(faults, "delivery by "+terminal.Printable(c.column))
	}
	add(c.Drop > 0, "drop", c.Drop)
	add(c.Burst > 1, "burst", c.Burst)
	add(c.Delay > 0, "delay", float64(c.Delay))
	add(c.Awake < 1, "awake", c.Awake)
	return strings.Join(faults, ", ")
}
