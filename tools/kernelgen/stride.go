package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// mostStrideSide is the most rows or columns that the stride takes: a word has a bit for each.
const mostStrideSide = 64

// strideKernel is a whole pivot of the simplex, in a loop. Its time goes to waiting
// for results, so it never loads a vector that was stored in pieces.
type strideKernel struct {
	t                receiver
	stripBytes       integer
	scores           operand.Mem // scratch, by column and then by row
	spends, inverses operand.Mem // scratch, by column and by row
	oneLane          operand.Mem // zeros, but for the mask in its middle
	done, spent      operand.LabelRef
}

// chosen is a pivot. Its numbers stand in every lane.
type chosen struct {
	row, col      integer
	top           integer // the column's entry in row 0
	flip          vector  // the sign bit of the direction
	slope, spend  vector
	inverse, step vector
}

func stride() {
	oneLane := build.GLOBL("oneLane", build.RODATA|build.NOPTR)
	build.DATA(8*mostStrideSide, operand.U64(math.MaxUint64))
	build.DATA(8*2*mostStrideSide, operand.U64(0))
	k := strideKernel{t: begin("strideAVX2", "t"), oneLane: oneLane}
	k.done, k.spent = operand.LabelRef(newLabel("done")), operand.LabelRef(newLabel("spent"))
	for _, scratch := range []*operand.Mem{&k.scores, &k.spends, &k.inverses} {
		*scratch = build.AllocLocal(8 * mostStrideSide)
	}
	k.stripBytes = times(k.t.integer("height"), lanesBytes)
	pivots, again := build.GP64(), newLabel("pivot")
	build.XORQ(pivots, pivots)

	build.Label(again)
	build.CMPQ(pivots, address(build.Param("path").Len()))
	build.JGE(k.done)
	leaveUnless(broadcast(address(k.t.Field("residual"))), atLeast, constant(recomputeBelow), k.done)
	var p chosen
	k.price(&p)
	k.ratioTest(&p)
	k.record(p, pivots)
	k.pivot(p)
	build.INCQ(pivots)
	build.JMP(operand.LabelRef(again))

	build.Label(string(k.done))
	build.MOVQ(operand.I32(-1), p.row)
	build.MOVQ(p.row, p.col)
	build.Label(string(k.spent))
	for i, result := range []integer{pivots, p.row, p.col} {
		build.Store(result, build.ReturnIndex(i))
	}
	finish()
}

func leaveUnless(a vector, predicate uint8, b source, to operand.LabelRef) {
	holds := compare(a, predicate, b)
	build.VTESTPD(holds, holds)
	build.JZ(to)
}

// firstWith finds the first of count scores that equals best.
func (k strideKernel) firstWith(best vector, count operand.Op) integer {
	found := build.GP64()
	build.XORQ(found, found)
	each(count, 4, func(i integer) {
		lanes := build.GP64()
		build.VMOVMSKPD(compare(best, equal, k.scores.Idx(i, 8)), lanes.As32())
		build.SHLXQ(i, lanes, lanes)
		build.ORQ(lanes, found)
	})
	build.TZCNTQ(found, found)
	return found
}

// sums is where the sum over residuals stands, below an entry of row 0. That over weights follows.
func (k strideKernel) sums(top integer) operand.Mem {
	return indexed(top, k.stripBytes, 1).Offset(-2 * lanesBytes)
}

// price is tableau.steepest, but stops where that would add up the sums afresh.
func (k strideKernel) price(p *chosen) {
	top, isWeight, best := k.t.slice("strips"), k.basis("colIsWeight"), zero()
	k.t.eachStrip(func(col integer) {
		for _, half := range halves {
			slope, spend := slopes(k.sums(top).Offset(half), indexed(isWeight, col, 8).Offset(half))
			store(spend, k.spends.Idx(col, 8).Offset(half))
			store(slope, k.scores.Idx(col, 8).Offset(half))
			build.VMAXPD(best, slope, best) // a NaN leaves best as it is
		}
		build.ADDQ(k.stripBytes, top)
	})
	p.slope = across(larger, best)
	leaveUnless(p.slope, greater, broadcast(address(build.Param("price"))), k.done)
	p.col = k.firstWith(p.slope, address(k.t.Field("cols")))

	strip, lane := copyOf(p.col), copyOf(p.col)
	build.SHRQ(operand.U8(3), strip)
	build.IMULQ(k.stripBytes, strip)
	build.ANDQ(operand.U8(7), lane)
	p.top = k.t.slice("strips")
	build.LEAQ(indexed(p.top, lane, 8), p.top)
	build.ADDQ(strip, p.top)
	p.flip, p.spend = and(broadcast(k.sums(p.top)), signBit()), broadcast(k.spends.Idx(p.col, 8))
	leaveUnless(smaller(mul(p.slope, p.spend), p.spend), atLeast, constant(recomputeBelow), k.done)
}

// ratioTest is tableau.blocking, and stops if the budget would run out first.
func (k strideKernel) ratioTest(p *chosen) {
	entry, rates, values, rows := copyOf(p.top), k.t.slice("column"), k.t.slice("value"), address(k.t.Field("rows"))
	best := load(constant(math.Inf(1)))
	each(rows, 4, func(row integer) {
		rate := xor(loadColumn(entry), p.flip)
		reach := reaches(indexed(values, row, 8), rate)
		build.VMINPD(best, reach, best)
		store(reach, k.scores.Idx(row, 8))
		store(rate, indexed(rates, row, 8))
		advance(entry, 4*lanesBytes)
	})
	best = across(smaller, best)
	// The divider is idle while the row is found.
	each(rows, 4, func(row integer) { store(div(load(constant(1)), indexed(rates, row, 8)), k.inverses.Idx(row, 8)) })
	leaveUnless(best, less, constant(math.Inf(1)), k.done)
	p.row = k.firstWith(best, rows)
	p.inverse = broadcast(k.inverses.Idx(p.row, 8))
	p.step = div(larger(broadcast(indexed(values, p.row, 8)), zero()), broadcast(indexed(rates, p.row, 8)))
	left := sub(broadcast(address(build.Param("budget"))), broadcast(address(k.t.Field("norm"))))
	leaveUnless(left, atLeast, mul(p.step, p.spend), k.spent)
}

// maskAt points to a mask of lanes, in which only the given one is set.
func (k strideKernel) maskAt(lane integer) integer {
	mask := build.GP64()
	build.LEAQ(k.oneLane.Offset(8*mostStrideSide), mask)
	build.SUBQ(times(lane, 8), mask)
	return mask
}

// pivot is tableau.pivot, less the labels.
func (k strideKernel) pivot(p chosen) {
	colIsWeight, rowIsWeight := k.basis("colIsWeight"), indexed(k.basis("rowIsWeight"), p.row, 8)
	left, entered := broadcast(rowIsWeight), broadcast(indexed(colIsWeight, p.col, 8))
	build.VMOVSD(entered.AsX(), rowIsWeight)
	residualRate := sub(xor(broadcast(k.sums(p.top)), p.flip), sub(load(constant(1)), entered))
	normRate := sub(xor(broadcast(k.sums(p.top).Offset(lanesBytes)), p.flip), entered)

	entry, rates, rows, mask := k.t.slice("strips"), k.t.slice("column"), address(k.t.Field("rows")), k.maskAt(p.col)
	k.t.eachStrip(func(col integer) {
		place := times(p.row, lanesBytes)
		build.ADDQ(entry, place)
		var entering, pivotRow [2]vector
		eliminated := func(from operand.Mem, rate vector, h int) vector {
			v := unless(entering[h], from.Offset(halves[h]))
			subtractProduct(v, rate, pivotRow[h])
			return v
		}
		for h, half := range halves {
			entering[h], pivotRow[h] = load(indexed(mask, col, 8).Offset(half)), mul(p.inverse, at(place, half))
			replaceWhere(entering[h], pivotRow[h], p.inverse)
			updateSum := func(sum operand.Mem, rate, share vector) {
				v := eliminated(sum, rate, h)
				replaceWhere(entering[h], v, add(v, share))
				store(v, sum.Offset(half))
			}
			updateSum(k.sums(entry), residualRate, sub(load(constant(1)), left))
			updateSum(k.sums(entry).Offset(lanesBytes), normRate, left)
			isWeight := load(indexed(colIsWeight, col, 8).Offset(half))
			replaceWhere(entering[h], isWeight, left)
			store(isWeight, indexed(colIsWeight, col, 8).Offset(half))
		}
		each(rows, 1, func(row integer) {
			rate := broadcast(indexed(rates, row, 8))
			for h, half := range halves {
				store(eliminated(at(entry, 0), rate, h), at(entry, half))
			}
			advance(entry, lanesBytes)
		})
		for h, half := range halves {
			store(add(pivotRow[h], zero()), at(place, half)) // as in the twin, −0 becomes 0
		}
		advance(entry, 2*lanesBytes)
	})

	values, mask := k.t.slice("value"), k.maskAt(p.row)
	each(rows, 4, func(row integer) {
		v := load(indexed(values, row, 8))
		subtractProduct(v, p.step, indexed(rates, row, 8))
		replaceWhere(load(indexed(mask, row, 8)), v, p.step)
		store(v, indexed(values, row, 8))
	})
	k.lower("residual", mul(residualRate, p.step))
	k.lower("norm", mul(normRate, p.step))
}

func (k strideKernel) lower(field string, by vector) {
	place := address(k.t.Field(field))
	build.VMOVSD(sub(broadcast(place), by).AsX(), place)
}

// record swaps the labels, whose top bit is that of their sign, and adds a vertex to the path.
func (k strideKernel) record(p chosen, pivots integer) {
	basic, nonbasic := indexed(k.basis("basic"), p.row, 8), indexed(k.basis("nonbasic"), p.col, 8)
	entering, leaving := build.GP64(), build.GP64()
	build.VMOVQ(p.flip.AsX(), entering)
	build.XORQ(nonbasic, entering)
	build.MOVQ(basic, leaving)
	build.MOVQ(entering, basic)
	build.MOVQ(leaving, nonbasic)

	const vertexBytes = 16
	vertex := times(pivots, vertexBytes)
	build.ADDQ(address(build.Param("path").Base()), vertex)
	build.MOVL(p.row.As32(), at(vertex, 0))
	build.MOVL(p.col.As32(), at(vertex, 4))
	build.VMOVSD(p.slope.AsX(), at(vertex, 8))
}

func (k strideKernel) basis(field string) integer {
	return loadInteger(k.t.Field("basis").Field(field).Base())
}
