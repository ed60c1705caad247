package dialect

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hdc/hdc/formats/internal/tables"
)

// IsAttributes knows NetworkX's {'weight': 2.5}.
func IsAttributes(cell string) bool {
	return strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}")
}

// ParseAttribute reads a number among a link's attributes. It defaults to 1, as in NetworkX.
func ParseAttribute(cell, name string, numbers tables.NumberStyle) (float64, error) {
	_, rest, found := strings.Cut(cell, "'"+name+"':")
	if !found {
		_, rest, found = strings.Cut(cell, `"`+name+`":`)
	}
	if !found {
		return 1, nil
	}
	cell, _, _ = strings.Cut(strings.TrimSuffix(rest, "}"), ",")
	if _, inner, wrapped := strings.Cut(cell, "("); wrapped { // NumPy 2's np.float64(2.5)
		cell = strings.TrimSuffix(inner, ")")
	}
	return numbers.Parse(cell)
}

var numericAttribute = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`['"]([^'"]+)['"]: ?(?:np\.|[-\d])`) })

// attributeNames lists the attributes that hold numbers.
func attributeNames(cells []string) (names []string) {
	for _, cell := range cells {
		for _, match := range numericAttribute().FindAllStringSubmatch(cell, -1) {
			names = append(names, match[1])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
