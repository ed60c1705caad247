package release_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// figureTol is the solvers' default tolerance: the most by which two certified answers
// differ, on the recorded problems, whose targets are of size 1.
const figureTol = 1e-6

// freeKeys keep their type but not their value: prose, counts of work, timings, and
// what depends on the machine.
var freeKeys = strings.Fields(`error warnings summary usage details examples script iterations available
	platform cores kernels speedup memory_bytes median min max`)

// optionalKeys are present only in some builds or on some machines.
var optionalKeys = []string{"reason", "revision", "modified"}

// growingLists may gain items, and are matched by name rather than by place.
var growingLists = []string{"commands", "flags", "backends", "capabilities"}

// differences lists what a script written for the released answer would miss in today's.
func differences(released, today answer) []string {
	var c comparison
	if today.Exit != released.Exit {
		c.report("exit code", "is %d, want %d", today.Exit, released.Exit)
	}
	if !json.Valid(today.Output) {
		c.report("output", "is not JSON: %.80q", today.Output)
		return c.found
	}
	c.searched = strings.HasPrefix(released.Command, searched)
	c.values("", released.Output, today.Output, c.searched || strings.HasPrefix(released.Command, shapeOnly))
	_, conditions, _ := strings.Cut(released.Command, promises)
	for condition := range strings.FieldsSeq(conditions) {
		c.meets(today.Output, condition)
	}
	return c.found
}

type comparison struct {
	searched bool
	found    []string
}

func (c *comparison) report(path, format string, args ...any) {
	c.found = append(c.found, path+" "+fmt.Sprintf(format, args...))
}

func kindOf(value json.RawMessage) string {
	switch value[0] {
	case '{':
		return "object"
	case '[':
		return "list"
	case '"':
		return "string"
	case 't', 'f':
		return "boolean"
	case 'n':
		return "null"
	}
	return "number"
}

// decode reads JSON that is known to be valid and of the kind T.
func decode[T any](value json.RawMessage) (decoded T) {
	_ = json.Unmarshal(value, &decoded)
	return decoded
}

// values compares the types of two values and, unless free, the values.
func (c *comparison) values(path string, want, got json.RawMessage, free bool) {
	if c.searched && slices.Contains(meaningKeys, strings.TrimPrefix(path, ".")) {
		free = false
	}
	switch kind := kindOf(want); {
	case c.searched && isAdvice(path, got) && isAdvice(path, want):
	case kindOf(got) != kind:
		c.report(path, "is a %s, want a %s", kindOf(got), kind)
	case kind == "object":
		c.objects(path, decode[map[string]json.RawMessage](want), decode[map[string]json.RawMessage](got), free)
	case kind == "list":
		c.lists(path, decode[[]json.RawMessage](want), decode[[]json.RawMessage](got), free)
	case !free && !sameScalar(want, got):
		c.report(path, "is %s, want %s", got, want)
	}
}

func sameScalar(want, got json.RawMessage) bool {
	switch kindOf(want) {
	case "number":
		x, y := decode[float64](want), decode[float64](got)
		return math.Abs(x-y) <= figureTol*max(1, math.Abs(x))
	case "string":
		return decode[string](want) == decode[string](got)
	}
	return string(want) == string(got)
}

func (c *comparison) objects(path string, want, got map[string]json.RawMessage, free bool) {
	for key, value := range want {
		if slices.Contains(optionalKeys, key) {
			continue
		}
		if got[key] == nil {
			c.report(path+"."+key, "is missing")
			continue
		}
		c.values(path+"."+key, value, got[key], free || slices.Contains(freeKeys, key))
	}
}

func (c *comparison) lists(path string, want, got []json.RawMessage, free bool) {
	if slices.Contains(growingLists, path[strings.LastIndex(path, ".")+1:]) {
		c.namedItems(path, want, got, free)
		return
	}
	want, got = withoutTies(path, want), withoutTies(path, got)
	if !free && len(got) != len(want) {
		c.report(path, "has %d items, want %d", len(got), len(want))
	}
	count := min(len(want), len(got))
	if free {
		count = min(count, 1) // later items of lists that differ need not correspond
	}
	for i := range count {
		c.values(fmt.Sprintf("%s[%d]", path, i), want[i], got[i], free)
	}
}

func (c *comparison) namedItems(path string, want, got []json.RawMessage, free bool) {
	for _, item := range want {
		itemPath := fmt.Sprintf("%s[%s]", path, nameOf(item))
		i := slices.IndexFunc(got, func(other json.RawMessage) bool { return nameOf(other) == nameOf(item) })
		if i < 0 {
			c.report(itemPath, "is missing")
			continue
		}
		c.values(itemPath, item, got[i], free)
	}
}

func nameOf(item json.RawMessage) string {
	if kindOf(item) == "object" {
		return decode[struct{ Name string }](item).Name
	}
	return decode[string](item)
}

func TestABrokenAnswerIsSeen(t *testing.T) {
	const output = `{"status":"optimal","cost":0.5,"gain":null,"iterations":3,"points":[{"delta":1}],"flags":["--out"]}`
	released := answer{Command: "solve", Output: json.RawMessage(output)}
	for _, change := range []struct{ from, to, want string }{
		{`"cost":0.5`, `"cost":0.50001`, ".cost is 0.50001, want 0.5"},
		{`"cost":0.5`, `"cost":"0.5"`, ".cost is a string, want a number"},
		{`"cost"`, `"price"`, ".cost is missing"},
		{`"optimal"`, `"found"`, `.status is "found", want "optimal"`},
		{`null`, `0`, ".gain is a number, want a null"},
		{`"iterations":3`, `"iterations":"3"`, ".iterations is a string, want a number"},
		{`{"delta":1}`, `{"delta":2}`, ".points[0].delta is 2, want 1"},
		{`{"delta":1}`, ``, ".points has 0 items, want 1"},
		{`"--out"`, `"--output"`, ".flags[--out] is missing"},
		{`"--out"`, `"--new","--out"`, ""},
		{`"iterations":3`, `"iterations":4,"new":true`, ""},
	} {
		today := answer{Output: json.RawMessage(strings.Replace(output, change.from, change.to, 1))}
		if got := strings.Join(differences(released, today), "; "); got != change.want {
			t.Errorf("%s for %s gave %q, want %q", change.to, change.from, got, change.want)
		}
	}
	if got := differences(released, answer{Exit: 4, Output: released.Output}); len(got) != 1 {
		t.Errorf("another exit code gave %q", got)
	}
}

// withoutTies sorts by name the lists that go worst first, since rounding orders their ties.
func withoutTies(path string, items []json.RawMessage) []json.RawMessage {
	if path != ".limiting_sensors" && path != ".worst_sensors" {
		return items
	}
	name := func(item json.RawMessage) string { return decode[string](item) + decode[string](lookUp(item, "node")) }
	return slices.SortedFunc(slices.Values(items), func(a, b json.RawMessage) int { return strings.Compare(name(a), name(b)) })
}
