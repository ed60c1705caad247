package dialect

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// Branch has the columns that give the weight of a power grid's branch in DC power flow,
//
//	parallel · rating / (x · length · tap),
//
// in which a column that the table lacks, and is −1, counts as 1.
type Branch struct {
	Reactance, length, parallel, rating, tap int
	// pandapower gives a transformer's impedance z, in the place of x, and its resistance
	// r, so x = √(z² − r²). Its tap is |1 + (position − neutral)·step/100·exp(i·angle)|.
	resistance, tapPosition, tapNeutral, tapStep, tapAngle int
}

var noBranch = Branch{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1}

// busKeywords head the ends of a branch in MATPOWER, pandapower and PyPSA.
var busKeywords = [][2]string{{"fbus", "tbus"}, {"frombus", "tobus"}, {"hvbus", "lvbus"}, {"bus0", "bus1"}, {"busfrom", "busto"}, {"frombusnumber", "tobusnumber"}}

// matpowerHeader is that of a case's branch matrix.
var matpowerHeader = []string{"fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status", "angmin", "angmax",
	"Pf", "Qf", "Pt", "Qt", "mu_Sf", "mu_St", "mu_angmin", "mu_angmax"}

// namesBuses holds if a header calls the ends of its links buses.
func namesBuses(header []string) bool {
	return slices.ContainsFunc(busKeywords, func(pair [2]string) bool {
		return tables.FindColumn(header, pair[0]) >= 0 && tables.FindColumn(header, pair[1]) >= 0
	})
}

// isBranchHeader tells PyPSA's header from an adjacency table's, whose nodes may be called bus0 and bus1.
func isBranchHeader(header []string) bool {
	return namesBuses(header) && findBranchColumns(header).Reactance >= 0
}

// findFilledBranchColumns passes over reactances that are all 0, as PyPSA's derived
// ones are until it has worked them out.
func findFilledBranchColumns(header []string, rows []tables.SampleRow) Branch {
	first, others := findBranchColumns(header), slices.Clone(header)
	for b := first; b != noBranch; b = findBranchColumns(others) {
		if !tables.All(tables.Column(rows, b.Reactance), isZero) {
			return b
		}
		others[b.Reactance] = ""
	}
	return first
}

// findBranchColumns goes by the header's own words.
func findBranchColumns(header []string) Branch {
	find := func(keywords ...string) int { return tables.FindColumn(header, keywords...) }
	b := noBranch
	switch {
	case find("xohmperkm") >= 0 && find("lengthkm") >= 0: // pandapower's line
		b.Reactance, b.length, b.parallel = find("xohmperkm"), find("lengthkm"), find("parallel")
	case find("vkpercent") >= 0 && find("snmva") >= 0: // its trafo
		b.Reactance, b.resistance, b.rating, b.parallel = find("vkpercent"), find("vkrpercent"), find("snmva"), find("parallel")
		if find("tappos") >= 0 && find("tapneutral") >= 0 && find("tapsteppercent") >= 0 {
			b.tapPosition, b.tapNeutral, b.tapStep, b.tapAngle = find("tappos"), find("tapneutral"), find("tapsteppercent"), find("tapstepdegree")
		}
	case find("xftpu") >= 0: // its impedance
		b.Reactance, b.rating = find("xftpu"), find("snmva")
	case find("xpueff") >= 0: // PyPSA's, with the voltage, rating and tap worked in
		b.Reactance = find("xpueff")
	default:
		b.Reactance = findReactance(header)
		if perLength := slices.IndexFunc(header, isReactancePerLength); b.Reactance < 0 && perLength >= 0 && findLength(header) >= 0 {
			b.Reactance, b.length, b.parallel = perLength, findLength(header), find("parallel", "numparallel", "circuits")
		}
		if b.Reactance < 0 {
			return noBranch
		}
		b.tap = find("tap", "ratio", "tapratio", "trratio")
		if find("bus0") >= 0 && find("x") == b.Reactance && find("tapratio", "tapside", "phaseshift", "model") >= 0 { // PyPSA's transformer
			b.rating = find("snom")
		}
	}
	return b
}

// findReactance takes a bare x only among other words of a power grid.
func findReactance(header []string) int {
	if at := tables.FindColumn(header, "brx", "xpu", "xohm", "xohms", "xω", "linex"); at >= 0 {
		return at
	}
	if at := slices.IndexFunc(header, func(cell string) bool { return mentionsReactance(cell) && !isPerLength(cell) }); at >= 0 {
		return at
	}
	if tables.FindColumn(header, "y") < 0 && (namesBuses(header) || tables.FindColumn(header, "r") >= 0) {
		return tables.FindColumn(header, "x")
	}
	return -1
}

func mentionsReactance(cell string) bool { return strings.Contains(tables.Keyword(cell), "reactance") }

func isPerLength(cell string) bool {
	word := tables.Keyword(cell)
	return strings.Contains(cell, "/") || strings.HasSuffix(word, "km") || strings.HasSuffix(word, "mile") || strings.HasSuffix(word, "length")
}

func isReactancePerLength(cell string) bool {
	words := tables.Words(cell)
	return isPerLength(cell) && len(words) > 0 && (words[0] == "x" || mentionsReactance(cell) || strings.HasPrefix(words[0], "xohm"))
}

// findLength finds the lines' lengths. Their unit scales all weights alike.
func findLength(header []string) int {
	return tables.FindColumn(header, "length", "lengthkm", "lengthm", "lengthmi", "lengthmiles", "len", "lenkm", "linelength", "km", "distance", "distancekm")
}

// mayBeImpedance finds a column that a user could expect to weigh the links.
func mayBeImpedance(cell string) bool {
	word := tables.Keyword(cell)
	return word == "x" || slices.ContainsFunc([]string{"reactance", "impedance", "resistance", "xohm", "xpu", "xper", "vkpercent"},
		func(part string) bool { return strings.Contains(word, part) })
}

// branchHeaderInComment finds the header that MATPOWER and NumPy's savetxt write as a comment, or nil.
func branchHeaderInComment(t *tables.Table, width int) []string {
	for _, comment := range t.Comments {
		header := strings.FieldsFunc(strings.TrimLeft(comment, "#%"), func(r rune) bool { return r == rune(t.Separator) || r == ' ' || r == '\t' })
		if _, _, named := tables.FindEndpoints(header, len(tables.EndpointKeywords)); named && len(header) == width && findBranchColumns(header) != noBranch {
			return header
		}
	}
	return nil
}

// isMATPOWERBranch knows a case's branch matrix without its header, by its width,
// its status and its limits on the angle.
func isMATPOWERBranch(rows []tables.SampleRow) bool {
	const x, status, leastAngle, mostAngle = 3, 10, 11, 12
	for _, row := range rows {
		cells := row.Full()
		if !slices.Contains([]int{13, 17, 21}, len(cells)) || !isWhole(cells[0]) || !isWhole(cells[1]) || cells[0] == cells[1] {
			return false
		}
		least, err := tables.NumberStyle{}.Parse(cells[leastAngle])
		if err != nil || least > 0 || strings.HasPrefix(cells[mostAngle], "-") || !isBinary(cells[status]) || !isEntry(cells[x]) {
			return false
		}
	}
	return tables.Most(tables.Column(rows, x), func(cell string) bool { return !isZero(cell) }) && !hasZeroDiagonal(rows)
}

func (b *Branch) uses() []input.Use {
	role := "reactance"
	if b.resistance >= 0 {
		role = "impedance"
	}
	return []input.Use{
		{Role: role, At: b.Reactance}, {Role: "resistance", At: b.resistance}, {Role: "length", At: b.length},
		{Role: "parallel", At: b.parallel}, {Role: "rating", At: b.rating}, {Role: "tap", At: b.tap},
		{Role: "tap position", At: b.tapPosition}, {Role: "neutral tap", At: b.tapNeutral},
		{Role: "tap step", At: b.tapStep}, {Role: "tap angle", At: b.tapAngle},
	}
}

// Susceptance is the weight of a row, or NaN if it has none that is finite.
func (b *Branch) Susceptance(cells []string, numbers tables.NumberStyle) float64 {
	value := func(at int, missing float64) float64 {
		if at < 0 || cells[at] == "" || strings.EqualFold(cells[at], "nan") {
			return missing
		}
		v, err := numbers.Parse(cells[at])
		if err != nil {
			return math.NaN()
		}
		return v
	}
	x := value(b.Reactance, math.NaN())
	if b.resistance >= 0 {
		r := value(b.resistance, 0)
		x = math.Copysign(math.Sqrt(x*x-r*r), x)
	}
	if b.length >= 0 {
		x *= value(b.length, math.NaN())
	}
	tap := value(b.tap, 1)
	if tap == 0 { // MATPOWER's mark of a line
		tap = 1
	}
	if b.tapPosition >= 0 {
		neutral := value(b.tapNeutral, 0)
		change := (value(b.tapPosition, neutral) - neutral) * value(b.tapStep, 0) / 100
		sin, cos := math.Sincos(value(b.tapAngle, 0) * math.Pi / 180)
		tap = math.Hypot(1+change*cos, change*sin)
	}
	weight := value(b.parallel, 1) * value(b.rating, 1) / (x * tap)
	if math.IsInf(weight, 0) {
		return math.NaN()
	}
	return weight
}

// IsInService reads a status. An empty one is in service.
func IsInService(cell string) (bool, error) {
	switch tables.Keyword(cell) {
	case "", "true", "t", "yes", "y", "on", "closed", "in", "inservice", "active":
		return true, nil
	case "false", "f", "no", "n", "off", "open", "out", "outofservice", "inactive":
		return false, nil
	}
	if !isBinary(cell) {
		return false, fmt.Errorf("the status is %.60q, but must be 1 or 0, or true or false", cell)
	}
	return !isZero(cell), nil
}

func isStatus(cell string) bool {
	_, err := IsInService(cell)
	return err == nil
}
