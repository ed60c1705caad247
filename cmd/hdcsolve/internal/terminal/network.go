package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/hdc/hdc/model"
)

// How many sensors or links a result names.
const (
	NamesInJSON    = 20
	NamesInSummary = 5
)

// Size is what was read of a network.
type Size struct {
	Sensors  int   `json:"sensors"`
	Anchors  int   `json:"anchors"`
	Links    int   `json:"links"`
	Directed *bool `json:"directed,omitempty"`
	// NodeOrder names the columns of a matrix that is written without names.
	NodeOrder []string `json:"node_order,omitempty"`
}

// SizeOf counts a network's nodes and links.
func SizeOf(n *model.Network) Size {
	return Size{Sensors: n.Sensors(), Anchors: n.Anchors(), Links: n.Links()}
}

// SizeOf adds how the links of the graph that was read were taken, and the order of a .npy.
func (c *Console) SizeOf(n *model.Network) Size {
	s := SizeOf(n)
	s.Directed, s.NodeOrder = c.Directed, c.nodeOrder
	return s
}

// PrintSize prints the "problem" line of a summary.
func (s Size) PrintSize(w io.Writer) {
	links := ", " + Count(s.Links, "link") + " into sensors"
	if s.Directed != nil {
		links += map[bool]string{true: ", directed", false: ", undirected"}[*s.Directed]
	} else if s.Links == 0 {
		links = "" // there was no graph
	}
	PrintField(w, "problem", "%s (%s, %s)%s", Count(s.Sensors+s.Anchors, "node"), Count(s.Sensors, "sensor"), Count(s.Anchors, "anchor"), links)
	printOrder(w, s.NodeOrder)
}

// Limiting names the first of the sensors that limit a result, worst first.
type Limiting struct {
	Names []string `json:"limiting_sensors"`
	Count int      `json:"limiting_count"`
}

// NewLimiting takes the names of the first of total sensors.
func NewLimiting(total int, name func(i int) string) Limiting {
	names := make([]string, min(total, NamesInJSON))
	for i := range names {
		names[i] = name(i)
	}
	return Limiting{names, total}
}

func (l Limiting) String() string {
	shown := make([]string, min(len(l.Names), NamesInSummary))
	for i := range shown {
		shown[i] = Printable(l.Names[i])
	}
	list := strings.Join(shown, ", ")
	if more := l.Count - len(shown); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return list
}

// FirstOf keeps the first names of a list, and its length.
func FirstOf(sensors []string) *Limiting {
	return new(NewLimiting(len(sensors), func(i int) string { return sensors[i] }))
}

// WarnOfSensors fills format with the count and the first names, if there are any.
func (c *Console) WarnOfSensors(format string, names []string) {
	if len(names) > 0 {
		c.Warn(fmt.Sprintf(format, Count(len(names), "sensor"), FirstOf(names)))
	}
}
