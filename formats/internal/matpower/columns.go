package matpower

import "strings"

// The columns that make the graph, counted from 1.
const (
	busNumber, busType = 1, 2
	genBus, genStatus  = 1, 8
	fromBus, toBus     = 1, 2
	reactance          = 4
	tapRatio           = 9
	branchStatus       = 11
)

// isolated is the type of a bus that is out of service.
const isolated = 4

// usedColumns lists those columns by table, in rising order.
var usedColumns = map[string][]int{
	"bus":    {busNumber, busType},
	"gen":    {genBus, genStatus},
	"branch": {fromBus, toBus, reactance, tapRatio, branchStatus},
}

// indexNames are the constants that MATPOWER's functions return, in their order. Each group
// counts up from 1. Later constants name results, and are left unknown.
var indexNames = map[string][]string{
	"idx_bus":  {"PQ PV REF NONE", "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"},
	"idx_gen":  {"GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN"},
	"idx_brch": {"F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS"},
}

// constantsOf returns the names and values of the first results of such a function.
func constantsOf(function string) (names []string, values []float64) {
	for _, group := range indexNames[function] {
		for i, name := range strings.Fields(group) {
			names, values = append(names, name), append(values, float64(i+1))
		}
	}
	return names, values
}
