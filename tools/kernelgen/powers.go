package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func powersKernels() {
	advanceBlock("advanceNarrowAVX2", 1)
	advanceBlock("advanceWideAVX2", 4)
}

// unlessNil runs body if a pointer is set.
func unlessNil(pointer integer, body func()) {
	skip := newLabel("skip")
	build.TESTQ(pointer, pointer)
	build.JZ(operand.LabelRef(skip))
	body()
	build.Label(skip)
}

// eachUpTo runs body while it advances position to end, which it may equal already.
func eachUpTo(position integer, end operand.Op, body func()) {
	again, done := newLabel("entry"), newLabel("done")
	build.CMPQ(position, end)
	build.JGE(operand.LabelRef(done))
	build.Label(again)
	body()
	build.INCQ(position)
	build.CMPQ(position, end)
	build.JL(operand.LabelRef(again))
	build.Label(done)
}

// advanceBlock is one round of a block whose rows are so many vectors wide.
func advanceBlock(name string, vectors int) {
	build.Implement(name)
	r := build.Dereference(build.Param("r"))
	base := func(field string) integer { return loadInteger(r.Field(field).Base()) }
	start, col, val, lag, carry := base("start"), base("col"), base("val"), base("lag"), base("carry")
	now, own, next := base("now"), base("own"), base("next")
	count := loadInteger(r.Field("start").Len())
	build.DECQ(count)
	guard, largest := broadcast(address(build.Param("guard"))), zero()
	var norms, sums []vector
	for range vectors {
		norms, sums = append(norms, zero()), append(sums, build.YMM())
	}
	addRow := func(weight source, row operand.Mem) {
		factor := broadcast(weight)
		for v, sum := range sums {
			addProduct(sum, factor, row.Offset(v*vectorBytes))
		}
	}
	entry := build.GP64()
	build.MOVQ(at(start, 0), entry)
	each(count, 1, func(i integer) {
		for _, sum := range sums {
			build.VMOVAPD(guard, sum)
		}
		unlessNil(lag, func() { addRow(indexed(lag, i, 8), at(next, 0)) })
		eachUpTo(entry, indexed(start, i, 8).Offset(8), func() {
			j := build.GP64()
			build.MOVLQSX(indexed(col, entry, 4), j)
			build.IMUL3Q(operand.U32(vectors*vectorBytes), j, j)
			addRow(indexed(val, entry, 8), indexed(now, j, 1))
		})
		for v, sum := range sums {
			store(sum, at(next, v*vectorBytes))
		}
		unlessNil(carry, func() { addRow(indexed(carry, i, 8), at(own, 0)) })
		for v, sum := range sums {
			magnitudes := abs(sum)
			accumulate(norms[v], magnitudes)
			build.VMAXPD(magnitudes, largest, largest)
		}
		advance(next, vectors*vectorBytes)
		advance(own, vectors*vectorBytes)
	})
	s := build.Dereference(build.Param("s"))
	for v, norm := range norms {
		store(norm, address(s.Field("columnNorms").Index(4*v)))
	}
	build.Store(across(larger, largest).AsX(), s.Field("largest"))
	finish()
}
