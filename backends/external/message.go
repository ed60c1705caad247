package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// message is a JSON object from the plugin. Its values are decoded as they are
// needed, so a key that we do not know can hold anything.
type message map[string]json.RawMessage

// decode tells a keep-alive, and an error that the plugin reports, from an answer.
func (l line) decode() (m message, working bool, err error) {
	if l.err != nil {
		return nil, false, l.err
	}
	if err := json.Unmarshal(l.text, &m); err != nil {
		return nil, false, fmt.Errorf("it printed %.80q, which is not a JSON object", bytes.TrimSpace(l.text))
	}
	status := m.text("status")
	if status == "error" {
		return nil, false, fmt.Errorf("it reports: %.500s", printable(m.text("message")))
	}
	return m, status == "working", nil
}

func (m message) greeting() (g greeting, err error) {
	var version float64 // JSON does not tell 1 from 1.0
	err = cmp.Or(field(m, "protocol", &version), field(m, "capabilities", &g.Capabilities))
	if err == nil && version != math.Trunc(version) {
		err = fmt.Errorf("it speaks protocol version %g, not %d", version, protocolVersion)
	}
	g.Protocol, g.Name = count(version), m.text("name")
	return g, err
}

func (m message) reply() (r reply, err error) {
	var iterations float64
	err = cmp.Or(field(m, "status", &r.Status), field(m, "primal", &r.Primal), field(m, "dual", &r.Dual),
		field(m, "iterations", &iterations))
	r.Iterations = count(iterations)
	_ = field(m, "seconds", &r.Seconds) // it only feeds benchmarks, so any other value is passed over
	return r, err
}

// count rounds v to an int. Some solvers give −1 for a count that they did not keep.
func count(v float64) int { return int(min(max(math.Round(v), 0), math.MaxInt32)) }

// text is the string under key, or else the JSON that stands there.
func (m message) text(key string) string {
	var s string
	if err := field(m, key, &s); err != nil {
		return string(m[key])
	}
	return s
}

// field decodes the value under key, if there is one. A key in other capitals
// stands in for a missing one, provided that its value fits.
func field[T any](m message, key string, to *T) error {
	if value, ok := m[key]; ok {
		err := json.Unmarshal(value, to)
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return fmt.Errorf("its %q cannot hold the %.40s that it sent", key, wrong.Value)
		}
		return err
	}
	for _, other := range slices.Sorted(maps.Keys(m)) {
		var value T
		if strings.EqualFold(other, key) && json.Unmarshal(m[other], &value) == nil {
			*to = value
			break
		}
	}
	return nil
}
