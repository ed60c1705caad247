package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func vecKernels() {
	maxAbs()
	residualNorm1()
	maxAbsOfColumns()
	prefetch()
	addRows()
}

func sliceArgument(name string) (base, length integer) {
	return loadInteger(build.Param(name).Base()), loadInteger(build.Param(name).Len())
}

// eachQuad runs body at 0, 4, … short of the last four of n entries, and returns
// where those begin.
func eachQuad(n integer, body func(i integer)) (last integer) {
	last, done := copyOf(n), newLabel("done")
	advance(last, -4)
	build.JZ(operand.LabelRef(done))
	each(last, 4, body)
	build.Label(done)
	return last
}

// largest is a running maximum of magnitudes that remembers a NaN.
type largest struct{ value, invalid vector }

func (l largest) offer(v vector) {
	build.VMAXPD(abs(v), l.value, l.value)
	build.VORPD(compare(v, unordered, v), l.invalid, l.invalid)
}

func (l largest) announce() {
	build.Store(abs(or(across(larger, l.value), across(or, l.invalid))).AsX(), build.ReturnIndex(0))
	finish()
}

func maxAbs() {
	build.Implement("maxAbsAVX2")
	x, n := sliceArgument("x")
	l := largest{zero(), zero()}
	offer := func(i integer) { l.offer(load(indexed(x, i, 8))) }
	offer(eachQuad(n, offer))
	l.announce()
}

func residualNorm1() {
	build.Implement("residualNorm1AVX2")
	row := loadInteger(build.Param("a").Base())
	x, n := sliceArgument("x")
	b, rows := sliceArgument("b")
	// The last four entries overlap −n mod 4 earlier ones.
	overlap := copyOf(n)
	build.NEGQ(overlap)
	build.ANDQ(operand.U8(3), overlap)
	tail := unless(compare(broadcastInteger(overlap), greater, counting()), indexed(x, n, 8).Offset(-vectorBytes))
	norm, sign, stride := zero(), load(signBit()), times(n, 8)
	each(rows, 1, func(i integer) {
		sum, upper := zero(), build.XMM()
		last := eachQuad(n, func(j integer) { addProduct(sum, load(indexed(x, j, 8)), indexed(row, j, 8)) })
		addProduct(sum, tail, indexed(row, last, 8))
		total := sum.AsX()
		build.VEXTRACTF128(operand.U8(1), sum, upper)
		build.VADDPD(upper, total, total)
		build.VUNPCKHPD(total, total, upper)
		build.VADDSD(upper, total, total)
		build.VSUBSD(indexed(b, i, 8), total, total)
		build.VANDNPD(total, sign.AsX(), total)
		build.VADDSD(total, norm.AsX(), norm.AsX())
		build.ADDQ(stride, row)
	})
	build.Store(norm.AsX(), build.ReturnIndex(0))
	finish()
}

func maxAbsOfColumns() {
	build.Implement("maxAbsOfColumnsAVX2")
	a, cols := loadInteger(build.Param("a").Base()), loadInteger(build.Param("cols"))
	y, rows := sliceArgument("y")
	l, stride := largest{zero(), zero()}, times(cols, 8)
	offer := func(j integer) {
		sum, entry := zero(), build.GP64()
		build.LEAQ(indexed(a, j, 8), entry)
		each(rows, 1, func(i integer) {
			addProduct(sum, broadcast(indexed(y, i, 8)), at(entry, 0))
			build.ADDQ(stride, entry)
		})
		l.offer(sum)
	}
	offer(eachQuad(cols, offer))
	l.announce()
}

// addRows takes the whole quads of columns, two at a time where it can. It rounds the products.
func addRows() {
	build.Implement("addRowsAVX2")
	sum, n := sliceArgument("sum")
	x, shift, scales := loadInteger(build.Param("x").Base()), loadInteger(build.Param("shift")), loadInteger(build.Param("scales").Base())
	rows, count := sliceArgument("rows")
	left := copyOf(n)
	for _, quads := range []int{2, 1} {
		again, done := newLabel("columns"), newLabel("done")
		build.Label(again)
		build.CMPQ(left, operand.I32(4*quads))
		build.JL(operand.LabelRef(done))
		sums := make([]vector, quads)
		for q := range sums {
			sums[q] = load(at(sum, q*vectorBytes))
		}
		each(count, 1, func(j integer) {
			place, scale := build.GP64(), broadcast(indexed(scales, j, 8))
			build.MOVLQSX(indexed(rows, j, 4), place)
			build.ADDQ(shift, place)
			build.IMULQ(n, place)
			for q := range sums {
				accumulate(sums[q], mul(scale, indexed(x, place, 8).Offset(q*vectorBytes)))
			}
		})
		for q := range sums {
			store(sums[q], at(sum, q*vectorBytes))
		}
		advance(sum, quads*vectorBytes)
		advance(x, quads*vectorBytes)
		advance(left, -4*quads)
		build.JMP(operand.LabelRef(again))
		build.Label(done)
	}
	finish()
}

// prefetch needs only what every amd64 has.
func prefetch() {
	build.Implement("Prefetch")
	x, shift, stride := loadInteger(build.Param("x").Base()), loadInteger(build.Param("shift")), loadInteger(build.Param("stride"))
	rows, count := sliceArgument("rows")
	done := newLabel("done")
	build.TESTQ(count, count)
	build.JZ(operand.LabelRef(done))
	each(count, 1, func(i integer) {
		place := build.GP64()
		build.MOVLQSX(indexed(rows, i, 4), place)
		build.ADDQ(shift, place)
		build.IMULQ(stride, place)
		build.PREFETCHT0(indexed(x, place, 8))
	})
	build.Label(done)
	build.RET()
}
