package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// How many limiting sensors are named.
const (
	limitingInJSON    = 20
	limitingInSummary = 5
)

// report is what the results of all solving commands have in common.
type report struct {
	Status string `json:"status"`
	// BestFound marks the weighted norm, where the figures are certified but the
	// choice among designs is a search.
	BestFound bool   `json:"best_found,omitempty"`
	Error     string `json:"error,omitempty"`
	Backend   string `json:"backend"`
	size
	Gap        number `json:"gap"`
	Iterations int    `json:"iterations"`
	limiting
	Warnings []string `json:"warnings"`
}

// newReport passes r's warnings on to the user and describes the solve that
// ended with err.
func newReport(c *console, job *job, r front.Report, err error) report {
	c.warn(r.Warnings...)
	problem := job.problem
	rep := report{
		BestFound:  job.opts.Norms.Norm == model.NormWeighted,
		Status:     string(r.Status),
		Backend:    r.Backend,
		size:       c.sizeOf(problem.Network),
		Gap:        number(r.Gap),
		Iterations: r.Iterations,
		limiting:   newLimiting(len(r.Limiting), func(i int) string { return problem.SensorName(r.Limiting[i]) }),
		Warnings:   c.warnings(),
	}
	if err != nil {
		rep.Error = explain(err)
	}
	return rep
}

// isShortOfOptimal reports whether err leaves a feasible result worth writing.
func isShortOfOptimal(err error) bool {
	code, _ := classify(err)
	return code == exitStopped
}

func (r report) printStatus(w io.Writer) {
	status := r.Status
	if r.BestFound && status == string(front.Optimal) {
		status = "best found, certified"
	}
	printField(w, "status", "%s, gap %.2g (%s, %s)", status, float64(r.Gap), r.Backend, count(r.Iterations, "iteration"))
	if r.Count > 0 {
		printField(w, "limited by", "%v", r.limiting)
	}
}

// size is what was read of a network.
type size struct {
	Sensors  int   `json:"sensors"`
	Anchors  int   `json:"anchors"`
	Links    int   `json:"links"`
	Directed *bool `json:"directed,omitempty"`
}

func sizeOf(n *model.Network) size { return size{n.Sensors(), n.Anchors(), n.Links(), nil} }

// sizeOf adds how the links of the graph that was read were taken.
func (c *console) sizeOf(n *model.Network) size {
	s := sizeOf(n)
	s.Directed = c.directed
	return s
}

func (s size) printSize(w io.Writer) {
	links := ", " + count(s.Links, "link") + " into sensors"
	if s.Directed != nil {
		links += map[bool]string{true: ", directed", false: ", undirected"}[*s.Directed]
	} else if s.Links == 0 {
		links = "" // there was no graph
	}
	printField(w, "problem", "%s (%s, %s)%s", count(s.Sensors+s.Anchors, "node"), count(s.Sensors, "sensor"), count(s.Anchors, "anchor"), links)
}

// limiting names the first of the sensors that limit a result, worst first.
type limiting struct {
	Names []string `json:"limiting_sensors"`
	Count int      `json:"limiting_count"`
}

func newLimiting(total int, name func(i int) string) limiting {
	names := make([]string, min(total, limitingInJSON))
	for i := range names {
		names[i] = name(i)
	}
	return limiting{names, total}
}

func (l limiting) String() string {
	shown := make([]string, min(len(l.Names), limitingInSummary))
	for i := range shown {
		shown[i] = printable(l.Names[i])
	}
	list := strings.Join(shown, ", ")
	if more := l.Count - len(shown); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return list
}
