package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
)

func tableauKernels() {
	fill()
	eliminate()
	steepestColumn()
	blockingRow()
	stride()
}

// receiver is the structure that a kernel's first argument points to.
type receiver struct{ gotypes.Component }

func begin(kernel, argument string) receiver {
	build.Implement(kernel)
	return receiver{build.Dereference(build.Param(argument))}
}

func (r receiver) integer(field string) integer { return loadInteger(r.Field(field)) }
func (r receiver) slice(field string) integer   { return loadInteger(r.Field(field).Base()) }

// eachStrip runs body with the first column of each strip.
func (r receiver) eachStrip(body func(col integer)) { each(address(r.Field("cols")), 8, body) }

func fill() {
	t := begin("fillAVX2", "t")
	entry, g, factors := t.slice("strips"), loadInteger(build.Param("g").Base()), t.slice("column")
	rows, stride := t.integer("rows"), times(t.integer("cols"), 8)
	isWeight := loadInteger(t.Field("basis").Field("colIsWeight").Base())
	t.eachStrip(func(col integer) {
		var present, sum [2]vector
		for h, half := range halves {
			present[h], sum[h] = compare(zero(), less, indexed(isWeight, col, 8).Offset(half)), zero()
		}
		from := build.GP64()
		build.LEAQ(indexed(g, col, 8), from)
		each(rows, 1, func(row integer) {
			factor := broadcast(indexed(factors, row, 8))
			for h, half := range halves {
				v := build.YMM()
				build.VMASKMOVPD(at(from, half), present[h], v)
				v = mul(v, factor)
				v = unless(compare(abs(v), less, constant(flushBelow)), v)
				store(v, at(entry, half))
				accumulate(sum[h], v)
			}
			build.ADDQ(stride, from)
			advance(entry, lanesBytes)
		})
		for h, half := range halves {
			store(sum[h], at(entry, half))
			store(zero(), at(entry, lanesBytes+half))
		}
		advance(entry, 2*lanesBytes)
	})
	finish()
}

func eliminate() {
	t := begin("eliminateAVX2", "t")
	entry, rates, rows := t.slice("strips"), t.slice("column"), t.integer("height")
	pivotOffset := times(loadInteger(build.Param("row")), lanesBytes)
	inverse := broadcast(address(build.Param("inverse")))
	// Zero in the lane of the pivot's column.
	distance := sub(broadcastInteger(loadInteger(build.Param("col"))), counting())
	t.eachStrip(func(col integer) {
		var entering, pivotRow [2]vector
		for h, half := range halves {
			place := indexed(entry, pivotOffset, 1).Offset(half)
			entering[h], pivotRow[h] = compare(distance, equal, zero()), mul(inverse, place)
			replaceWhere(entering[h], pivotRow[h], inverse)
			store(zero(), place)
			build.VSUBPD(constant(4), distance, distance)
		}
		each(rows, 1, func(row integer) {
			rate := broadcast(indexed(rates, row, 8))
			for h, half := range halves {
				v := unless(entering[h], at(entry, half))
				subtractProduct(v, rate, pivotRow[h])
				store(v, at(entry, half))
			}
			advance(entry, lanesBytes)
		})
	})
	values, step := t.slice("value"), broadcast(address(build.Param("step")))
	each(t.integer("rows"), 4, func(row integer) {
		v := load(indexed(values, row, 8))
		subtractProduct(v, step, indexed(rates, row, 8))
		store(v, indexed(values, row, 8))
	})
	finish()
}

// contest keeps each lane's best score, and the first index that reached it.
type contest struct {
	best, winner, index vector
	beats               uint8
}

func newContest(beats uint8, worst float64) contest {
	return contest{load(constant(worst)), load(constant(-1)), load(counting()), beats}
}

// enter offers the next four scores.
func (c contest) enter(score vector) {
	wins := compare(score, c.beats, c.best)
	replaceWhere(wins, c.best, score)
	replaceWhere(wins, c.winner, c.index)
	accumulate(c.index, constant(4))
}

// announce returns the first index with the best score of all lanes, or −1.
func (c contest) announce(better func(vector, source) vector) {
	first, result := load(constant(math.Inf(1))), build.GP64()
	replaceWhere(compare(across(better, c.best), equal, c.best), first, c.winner)
	build.VCVTTSD2SIQ(across(smaller, first).AsX(), result)
	build.Store(result, build.ReturnIndex(0))
	finish()
}

func steepestColumn() {
	t := begin("steepestColumnAVX2", "t")
	sums, stride := t.slice("strips"), times(t.integer("height"), lanesBytes)
	build.ADDQ(times(t.integer("rows"), lanesBytes), sums)
	isWeight := loadInteger(t.Field("basis").Field("colIsWeight").Base())
	steepest := newContest(greater, 0)
	t.eachStrip(func(col integer) {
		for _, half := range halves {
			slope, _ := slopes(at(sums, half), indexed(isWeight, col, 8).Offset(half))
			steepest.enter(slope)
		}
		build.ADDQ(stride, sums)
	})
	steepest.announce(larger)
}

// slopes is tableau.edge for four columns, given their sums over residuals.
func slopes(sums, isWeight operand.Mem) (slope, spend vector) {
	residual, weight := load(sums), load(isWeight)
	gain := sub(sub(abs(residual), sub(load(constant(1)), weight)), constant(slack))
	spend = sub(weight, xor(and(residual, signBit()), sums.Offset(lanesBytes)))
	spend = larger(load(constant(leastSpend)), spend)
	return div(gain, spend), spend
}

func blockingRow() {
	t := begin("blockingRowAVX2", "t")
	rates, values := t.slice("column"), t.slice("value")
	entry, direction := loadInteger(build.Param("top")), broadcast(address(build.Param("direction")))
	soonest := newContest(less, math.Inf(1))
	each(t.integer("height"), 4, func(row integer) {
		rate := mul(loadColumn(entry), direction)
		store(rate, indexed(rates, row, 8))
		soonest.enter(reaches(indexed(values, row, 8), rate))
		advance(entry, 4*lanesBytes)
	})
	soonest.announce(smaller)
}

// loadColumn loads an entry of a strip, and the three below it.
func loadColumn(entry integer) vector {
	column, upper := build.YMM(), build.XMM()
	for pair, into := range []operand.Op{column.AsX(), upper} {
		build.VMOVSD(at(entry, 2*pair*lanesBytes), into)
		build.VMOVHPD(at(entry, (2*pair+1)*lanesBytes), into, into)
	}
	build.VINSERTF128(operand.U8(1), upper, column, column)
	return column
}

// reaches gives the steps at which four values reach zero. One that does not fall gets
// NaN, which wins nothing.
func reaches(values operand.Mem, rate vector) vector {
	falls := compare(rate, greater, zero())
	return or(div(add(load(values), constant(slack)), rate), unless(falls, constant(math.NaN())))
}
