package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
)

// admm emits the parts of an ADMM step. Its indices count bytes.
type admm struct{ receiver }

func stepKernel() {
	s := admm{begin("advanceAVX2", "s")}
	steps, again, last := loadInteger(build.Param("steps")), newLabel("step"), newLabel("prox")
	build.JMP(operand.LabelRef(last))
	build.Label(again)
	s.product("along", "basis", "work")
	s.product("projected", "dual", "along")
	s.blend()
	build.Label(last)
	s.prox()
	build.DECQ(steps)
	build.JGE(operand.LabelRef(again))
	finish()
}

func (s admm) constraint(field string) gotypes.Component { return s.Field("constraint").Field(field) }

func (s admm) length(field string) integer { return times(loadInteger(s.Field(field).Len()), 8) }

func (s admm) number(field string) vector { return broadcast(address(s.Field(field))) }

func (s admm) setNumber(field string, v vector) { build.VMOVSD(v.AsX(), address(s.Field(field))) }

func choose(flag gotypes.Component, then, otherwise func()) {
	other, done := newLabel("otherwise"), newLabel("done")
	build.CMPB(address(flag), operand.U8(0))
	build.JE(operand.LabelRef(other))
	then()
	build.JMP(operand.LabelRef(done))
	build.Label(other)
	otherwise()
	build.Label(done)
}

func entry(base, i integer) operand.Mem { return indexed(base, i, 1) }

func shrink(v, threshold vector) vector {
	return sub(v, larger(xor(threshold, signBit()), smaller(threshold, v)))
}

// product sets out to the transpose of a panel times x.
func (s admm) product(out, matrix, x string) {
	panel, step := s.constraint(matrix), build.GP64()
	build.MOVQ(operand.U32(8), step)
	cols := loadInteger(panel.Field("stride"))
	combination{
		out: s.slice(out), cols: cols, a: loadInteger(panel.Field("a").Base()), stride: times(cols, 8),
		x: s.slice(x), step: step, count: loadInteger(panel.Field("rows")),
	}.emit()
}

func (s admm) prox() {
	u, z, work, origin := s.slice("u"), s.slice("z"), s.slice("work"), loadInteger(s.constraint("origin").Base())
	reflect := func(end integer, prox func(v vector, i integer) vector) {
		each(end, vectorBytes, func(i integer) {
			v := load(entry(u, i))
			point := prox(v, i)
			store(point, entry(z, i))
			store(sub(add(point, point), add(v, entry(origin, i))), entry(work, i))
		})
	}
	rows, threshold := times(s.integer("firstWeight"), 8), s.number("rShrink")
	choose(s.Field("euclidean"), func() {
		squares := zero()
		each(rows, vectorBytes, func(k integer) {
			v := load(entry(u, k))
			addProduct(squares, v, v)
		})
		length := across(add, squares)
		build.VSQRTPD(length, length)
		kept := and(compare(length, greater, threshold), div(sub(length, threshold), length))
		reflect(rows, func(v vector, _ integer) vector { return mul(kept, v) })
	}, func() {
		reflect(rows, func(v vector, _ integer) vector { return shrink(v, threshold) })
	})

	for _, base := range []integer{u, z, work, origin} {
		build.ADDQ(rows, base)
	}
	colScale, cols := s.slice("colScale"), s.length("colScale")
	theta := s.threshold(u, cols)
	reflect(cols, func(v vector, j integer) vector { return shrink(v, mul(theta, entry(colScale, j))) })
}

// threshold lets its last pass decide only a branch, so that the step need not wait for it.
func (s admm) threshold(p, cols integer) vector {
	one, unsigned, budget, floor := load(constant(1)), load(magnitude()), s.number("budget"), s.number("pFloor")
	improve := func(theta vector) vector {
		sum, count := zero(), zero()
		each(cols, vectorBytes, func(j integer) {
			size := and(unsigned, entry(p, j))
			above := compare(size, greater, theta)
			accumulate(sum, and(above, size))
			accumulate(count, and(above, one))
		})
		return larger(div(sub(across(add, sum), budget), larger(across(add, count), one)), floor)
	}
	theta, again, done := improve(s.number("pShrink")), newLabel("newton"), newLabel("done")
	build.Label(again)
	next := improve(theta)
	build.VUCOMISD(theta.AsX(), next.AsX())
	build.JLS(operand.LabelRef(done))
	build.VMOVAPD(next, theta)
	build.JMP(operand.LabelRef(again))
	build.Label(done)
	s.setNumber("pShrink", theta)
	return theta
}

func (s admm) blend() {
	u, z, work, anchor, projected := s.slice("u"), s.slice("z"), s.slice("work"), s.slice("anchor"), s.slice("projected")
	age, one, movement2 := s.number("age"), load(constant(1)), zero()
	pull := div(one, add(age, constant(2)))
	blend := func(correction func(i integer) source) {
		each(s.length("u"), vectorBytes, func(i integer) {
			v := load(entry(u, i))
			half := sub(sub(load(entry(z, i)), v), correction(i))
			next := add(v, add(half, half))
			addProduct(next, pull, sub(load(entry(anchor, i)), next))
			store(next, entry(u, i))
			addProduct(movement2, half, half)
		})
	}
	choose(s.constraint("tall"), func() {
		blend(func(i integer) source { return sub(load(entry(work, i)), entry(projected, i)) })
	}, func() {
		blend(func(i integer) source { return entry(projected, i) })
	})
	s.setNumber("age", add(age, one))
	s.setNumber("movement2", across(add, movement2))
}
