package release_test

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// meaningKeys keep their values in the answer of a search: they tell what was asked,
// and how it ended.
var meaningKeys = strings.Fields(`status converges sensors anchors directed seed memory design rule
	dimensions rank node_order file stress_file`)

// isAdvice tells the figure that is given or null, as a search finds it worth telling.
func isAdvice(path string, value json.RawMessage) bool {
	return path == ".rounds_with_memory" && (kindOf(value) == "number" || kindOf(value) == "null")
}

// A condition is key=JSON, key<=number or key>=number. Dots in a key lead into objects and lists.
var conditionParts = regexp.MustCompile(`^([\w.]+)(=|<=|>=)(.+)$`)

func (c *comparison) meets(output json.RawMessage, condition string) {
	parts := conditionParts.FindStringSubmatch(condition)
	if parts == nil || !json.Valid([]byte(parts[3])) {
		c.report(condition, "is no condition")
		return
	}
	got, relation, want := lookUp(output, parts[1]), parts[2], json.RawMessage(parts[3])
	holds := got != nil && kindOf(got) == kindOf(want)
	switch relation {
	case "=":
		holds = holds && sameScalar(want, got)
	case "<=":
		holds = holds && decode[float64](got) <= decode[float64](want)
	case ">=":
		holds = holds && decode[float64](got) >= decode[float64](want)
	}
	if !holds {
		c.report(condition, "fails with %s", got)
	}
}

// lookUp gives nil for a key that is missing.
func lookUp(value json.RawMessage, key string) json.RawMessage {
	for step := range strings.SplitSeq(key, ".") {
		items := decode[[]json.RawMessage](value)
		if i, err := strconv.Atoi(step); err == nil && i < len(items) {
			value = items[i]
		} else {
			value = decode[map[string]json.RawMessage](value)[step]
		}
	}
	return value
}

func TestALostMeaningIsSeen(t *testing.T) {
	const output = `{"status":"found","exact":true,"rounds":20,"bound":3,"peak":2,"rounds_with_memory":null,"left":[{"node":"e"}]}`
	released := answer{Command: `? design => exact=true rounds<=30 bound>=3 left.0.node="e"`, Output: json.RawMessage(output)}
	for _, change := range []struct{ from, to, want string }{
		{`"rounds":20`, `"rounds":30`, ""},
		{`"peak":2`, `"peak":5,"new":1`, ""},
		{`null`, `12`, ""},
		{`null`, `"12"`, ".rounds_with_memory is a string, want a null"},
		{`"peak"`, `"height"`, ".peak is missing"},
		{`"found"`, `"stopped"`, `.status is "stopped", want "found"`},
		{`true`, `false`, "exact=true fails with false"},
		{`"rounds":20`, `"rounds":31`, "rounds<=30 fails with 31"},
		{`"rounds":20`, `"rounds":null`, ".rounds is a null, want a number; rounds<=30 fails with null"},
		{`"bound":3`, `"bound":2`, "bound>=3 fails with 2"},
		{`{"node":"e"}`, ``, `left.0.node="e" fails with `},
	} {
		today := answer{Output: json.RawMessage(strings.Replace(output, change.from, change.to, 1))}
		if got := strings.Join(differences(released, today), "; "); got != change.want {
			t.Errorf("%s for %s gave %q, want %q", change.to, change.from, got, change.want)
		}
	}
}
