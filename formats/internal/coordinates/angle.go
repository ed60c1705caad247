package coordinates

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/globe"
)

// plainMarks knows the ways in which people and word processors write an angle's marks.
var plainMarks = strings.NewReplacer(
	"º", "°", "˚", "°", "deg", "°", "′′", `"`, "’’", `"`, "''", `"`, "′", "'", "’", "'", "‘", "'", "´", "'",
	"″", `"`, "”", `"`, "“", `"`, "−", "-", "–", "-", ",", ".", "\u00a0", " ")

// sexagesimal matches a hemisphere or a sign, degrees, minutes, seconds and a hemisphere.
// Only the degrees must be there. An s marks seconds only after an m.
var sexagesimal = sync.OnceValue(func() *regexp.Regexp {
	const number = `(\d{1,3}(?:\.\d+)?)`
	return regexp.MustCompile(`^([NSEWnsew+-]?) *` + number +
		`(?:(?: *[°d:-] *| +)` + number + `(?:(?: *[':-] *| +)` + number + ` *"?| *m *` + number + ` *s?| *['m]?)| *[°d]?)` +
		` *([NSEWnsew]?)$`)
})

// An angle is a cell in degrees, minutes and seconds.
type angle struct {
	degrees    float64
	hemisphere string // N, S, E, W or empty
}

// parseAngle reads 48°30'15"N, N 48 30.25, -48:30:15, 48d30m15s, 48.5°N and their like.
func parseAngle(cell string) (a angle, ok bool) {
	match := sexagesimal().FindStringSubmatch(strings.TrimSpace(plainMarks.Replace(cell)))
	if match == nil {
		return a, false
	}
	before, after := match[1], match[6]
	if before != "" && after != "" {
		return a, false
	}
	parts := slices.DeleteFunc(match[2:6], func(part string) bool { return part == "" })
	for i, part := range parts {
		v, err := strconv.ParseFloat(part, 64)
		if err != nil || i > 0 && v >= 60 || i < len(parts)-1 && v != math.Trunc(v) {
			return a, false
		}
		a.degrees += v / math.Pow(60, float64(i))
	}
	sign := strings.ToUpper(before + after)
	if strings.ContainsAny(sign, "SW-") {
		a.degrees = -a.degrees
	}
	a.hemisphere = strings.Trim(sign, "+-")
	return a, true
}

// hemispheres gives the letters that an angle may carry.
var hemispheres = map[role]string{latitude: "NS", longitude: "EW"}

// hasHemisphere reports whether the cell is an angle whose letter shows that it has the role.
// It asks for a mark too, since N1 and 2E are more likely names.
func hasHemisphere(cell string, r role) bool {
	a, ok := parseAngle(cell)
	return ok && strings.ContainsAny(a.hemisphere, hemispheres[r]) && strings.ContainsAny(plainMarks.Replace(cell), "°.:m ")
}

// angleParser reads a latitude or longitude into degrees. unit is 0 for degrees.
func angleParser(r role, unit float64) func(tables.NumberStyle, string) (float64, error) {
	most := map[role]float64{latitude: globe.MostLatitude, longitude: globe.MostLongitude}[r]
	return func(style tables.NumberStyle, cell string) (float64, error) {
		v, err := style.Parse(cell)
		v *= cmp.Or(unit, 1)
		if err != nil || strings.Contains(cell, "d") { // which Parse takes for Fortran's exponent
			a, ok := parseAngle(cell)
			switch {
			case ok && !strings.Contains(hemispheres[r], a.hemisphere):
				return 0, fmt.Errorf("is %.60q, but a %s cannot lie to the %s", cell, r, a.hemisphere)
			case ok:
				v, err = a.degrees, nil
			case err != nil && tables.IsText(cell):
				return 0, fmt.Errorf("is %.60q, which is not a %s such as 48.5 or 48°30'00\"%c", cell, r, hemispheres[r][0])
			}
		}
		if err == nil && math.Abs(v) > most {
			return 0, hint.Errorf("is %.60s, but a %s is within ±%g°; if the columns are swapped or not degrees, see %v", cell, r, most, hint.Axes)
		}
		return v, err
	}
}
