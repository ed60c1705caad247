package flags

import (
	"errors"
	"strconv"
	"strings"
)

// A Radius is a bare number, or a length along the globe such as 12km or 500m.
type Radius struct {
	Length  float64 // in metres if OnGlobe, and else in the coordinates' own units
	OnGlobe bool
}

const metresPerKilometre = 1000

// Set implements pflag.Value.
func (r *Radius) Set(text string) error {
	number, onGlobe := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), "m")
	scale := 1.0
	if rest, found := strings.CutSuffix(number, "k"); found && onGlobe {
		number, scale = rest, metresPerKilometre
	}
	length, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil {
		return errors.New("it must be a number, or a length such as 12km or 500m")
	}
	*r = Radius{length * scale, onGlobe}
	return nil
}

func (r *Radius) String() string {
	text := strconv.FormatFloat(r.Length, 'g', -1, 64)
	if r.OnGlobe {
		return text + "m"
	}
	return text
}

// Type implements pflag.Value.
func (r *Radius) Type() string { return "length" }
