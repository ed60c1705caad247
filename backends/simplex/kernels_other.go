//go:build !amd64 || purego

package simplex

import "github.com/hdc/hdc/model/conic"

func (t *tableau) fill(g []float64) { t.fillGo(g) }
func (t *tableau) eliminate(row, col int, inverse, step float64) {
	t.eliminateGo(row, col, inverse, step)
}
func (t *tableau) steepestColumn() int { return t.steepestColumnGo() }
func (t *tableau) blockingRow(col int, direction float64) int {
	return t.blockingRowGo(col, direction)
}
func (t *tableau) stride(conic.Query, int) (pivots, row, col int) { return 0, -1, -1 }
