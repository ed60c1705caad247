package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func fixedPointKernels() {
	correctRows("correctNarrowAVX2", 1)
	correctRows("correctWideAVX2", 2)
}

// correctRows is a Gauss–Seidel sweep over a block whose rows are so many vectors wide.
func correctRows(name string, vectors int) {
	build.Implement(name)
	r := build.Dereference(build.Param("r"))
	base := func(field string) integer { return loadInteger(r.Field(field).Base()) }
	start, col, val, inverse := base("start"), base("col"), base("val"), base("inverse")
	x, own, b := base("x"), base("own"), base("b")
	count := loadInteger(r.Field("start").Len())
	build.DECQ(count)
	tolerance, leastSize := broadcast(address(build.Param("tolerance"))), broadcast(address(build.Param("leastSize")))
	unsigned, moved := load(magnitude()), zero()
	entry := build.GP64()
	build.MOVQ(at(start, 0), entry)
	each(count, 1, func(i integer) {
		var residuals, sizes []vector
		for v := range vectors {
			right, state := load(at(b, v*vectorBytes)), at(own, v*vectorBytes)
			residuals = append(residuals, sub(right, state))
			sizes = append(sizes, add(add(and(unsigned, right), and(unsigned, state)), leastSize))
		}
		eachUpTo(entry, indexed(start, i, 8).Offset(8), func() {
			j := build.GP64()
			build.MOVLQSX(indexed(col, entry, 4), j)
			build.IMUL3Q(operand.U32(vectors*vectorBytes), j, j)
			weight := broadcast(indexed(val, entry, 8))
			for v := range vectors {
				term := mul(weight, indexed(x, j, 1).Offset(v*vectorBytes))
				accumulate(residuals[v], term)
				accumulate(sizes[v], and(unsigned, term))
			}
		})
		step := broadcast(indexed(inverse, i, 8))
		for v, residual := range residuals {
			isOff := compare(and(unsigned, residual), greater, mul(tolerance, sizes[v]))
			state := load(at(own, v*vectorBytes))
			replaceWhere(isOff, state, add(state, mul(step, residual)))
			store(state, at(own, v*vectorBytes))
			build.VORPD(isOff, moved, moved)
		}
		advance(own, vectors*vectorBytes)
		advance(b, vectors*vectorBytes)
	})
	lanes := build.GP64()
	build.VMOVMSKPD(moved, lanes.As32())
	build.Store(lanes, build.ReturnIndex(0))
	finish()
}
