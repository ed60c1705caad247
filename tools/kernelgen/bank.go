package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// bank emits the parts of an ADMM step. Its entries are one vector each, and its
// indices count bytes.
type bank struct{ receiver }

func bankKernels() {
	b := bank{begin("advanceAVX2", "b")}
	steps, again, last := loadInteger(build.Param("steps")), newLabel("step"), newLabel("prox")
	build.JMP(operand.LabelRef(last))
	build.Label(again)
	b.correction()
	b.blend()
	build.Label(last)
	b.prox()
	build.DECQ(steps)
	build.JGE(operand.LabelRef(again))
	finish()
}

func (b bank) bytes(count string) integer { return times(b.integer(count), vectorBytes) }

func (b bank) lanes(field string) operand.Mem { return address(b.Field(field).Index(0)) }

// weights is the part of a state that follows its rows.
func (b bank) weights(field string) integer {
	base := b.slice(field)
	build.ADDQ(b.bytes("rows"), base)
	return base
}

func (b bank) choose(flag string, then, otherwise func()) {
	other, done := newLabel("not_"+flag), newLabel("done")
	build.CMPB(address(b.Field(flag)), operand.U8(0))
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

func (b bank) prox() {
	u, z, work, colScale, cols := b.weights("u"), b.weights("z"), b.weights("work"), b.slice("colScale"), b.bytes("cols")
	theta := b.threshold(u, cols)
	each(cols, vectorBytes, func(j integer) {
		v := load(entry(u, j))
		p := shrink(v, mul(theta, entry(colScale, j)))
		store(p, entry(z, j))
		store(sub(add(p, p), v), entry(work, j))
	})

	u, z, work = b.slice("u"), b.slice("z"), b.slice("work")
	w, rows, threshold := b.slice("w"), b.bytes("rows"), load(b.lanes("rShrink"))
	reflect := func(prox func(vector) vector) {
		each(rows, vectorBytes, func(k integer) {
			v := load(entry(u, k))
			r := prox(v)
			store(r, entry(z, k))
			store(sub(sub(add(r, r), v), entry(w, k)), entry(work, k))
		})
	}
	b.choose("euclidean", func() {
		length := zero()
		each(rows, vectorBytes, func(k integer) {
			v := load(entry(u, k))
			addProduct(length, v, v)
		})
		build.VSQRTPD(length, length)
		kept := and(compare(length, greater, threshold), div(sub(length, threshold), length))
		reflect(func(v vector) vector { return mul(kept, v) })
	}, func() {
		reflect(func(v vector) vector { return shrink(v, threshold) })
	})
}

// threshold goes on while it rises in any lane. In the others it stays put.
func (b bank) threshold(p, cols integer) vector {
	largest, one, unsigned := zero(), load(constant(1)), load(magnitude())
	each(cols, vectorBytes, func(j integer) { build.VMAXPD(and(unsigned, entry(p, j)), largest, largest) })
	improve := func(theta vector) vector {
		sum, count := zero(), zero()
		each(cols, vectorBytes, func(j integer) {
			size := and(unsigned, entry(p, j))
			above := compare(size, atLeast, theta)
			accumulate(sum, and(above, size))
			accumulate(count, and(above, one))
		})
		return larger(smaller(div(sub(sum, b.lanes("budget")), larger(count, one)), largest), b.lanes("pFloor"))
	}
	theta, again := improve(smaller(largest, b.lanes("pShrink"))), newLabel("newton")
	build.Label(again)
	next := improve(theta)
	rises := compare(next, greater, theta)
	replaceWhere(rises, theta, next)
	build.VTESTPD(rises, rises)
	build.JNE(operand.LabelRef(again))
	store(theta, b.lanes("pShrink"))
	return theta
}

// A span is the rows' or the columns' part of a state.
type span struct{ field, count string }

func (b bank) start(s span) integer {
	if s.count == "cols" {
		return b.weights(s.field)
	}
	return b.slice(s.field)
}

// A matrix has its stride either down its columns or across its rows. The other is 1.
type matrix struct{ field, down, across string }

func (b bank) correction() {
	r, p, excess, small := span{"work", "rows"}, span{"work", "cols"}, span{"spare", "rows"}, span{"spare", "cols"}
	g, transposed, inverse := matrix{"g", "", "rows"}, matrix{"g", "rows", ""}, matrix{"inverse", "order", ""}
	b.product(excess, &r, addProduct, g, p)
	b.choose("tall", func() {
		b.product(small, nil, addProduct, transposed, excess)
		b.product(p, nil, addProduct, inverse, small)
		b.product(r, &excess, subtractProduct, g, p)
	}, func() {
		b.product(r, nil, addProduct, inverse, excess)
		b.product(p, nil, addProduct, transposed, r)
	})
}

// product takes four sums at a time. The last four may repeat some.
func (b bank) product(out span, base *span, fuse func(sum, a vector, b source), a matrix, x span) {
	stride := func(count string) integer {
		if count != "" {
			return b.bytes(count)
		}
		one := build.GP64()
		build.MOVQ(operand.U32(vectorBytes), one)
		return one
	}
	down, across, inputs, length := stride(a.down), stride(a.across), b.start(x), b.bytes(x.count)
	each(address(b.Field(out.count)), 4, func(next integer) {
		first := b.integer(out.count)
		advance(first, -4)
		build.CMPQ(next, first)
		build.CMOVQLT(next, first)
		upper, lower := copyOf(first), build.GP64()
		build.IMULQ(down, upper)
		build.ADDQ(address(b.Field(a.field).Base()), upper)
		build.LEAQ(indexed(upper, down, 2), lower)
		offset, sums := times(first, vectorBytes), [4]vector{zero(), zero(), zero(), zero()}
		if base != nil {
			from := entry(b.start(*base), offset)
			for i, sum := range sums {
				build.VMOVUPD(from.Offset(i*vectorBytes), sum)
			}
		}
		each(length, vectorBytes, func(j integer) {
			v := load(entry(inputs, j))
			for i, place := range []operand.Mem{at(upper, 0), entry(upper, down), at(lower, 0), entry(lower, down)} {
				fuse(sums[i], v, place)
			}
			build.ADDQ(across, upper)
			build.ADDQ(across, lower)
		})
		to := entry(b.start(out), offset)
		for i, sum := range sums {
			store(sum, to.Offset(i*vectorBytes))
		}
	})
}

func (b bank) blend() {
	u, z, work, anchor := b.slice("u"), b.slice("z"), b.slice("work"), b.slice("anchor")
	age, one, movement2 := load(b.lanes("age")), load(constant(1)), zero()
	pull := div(one, add(age, constant(2)))
	each(times(loadInteger(b.Field("u").Len()), vectorBytes), vectorBytes, func(i integer) {
		v := load(entry(u, i))
		half := sub(sub(load(entry(z, i)), v), entry(work, i))
		next := add(v, add(half, half))
		addProduct(next, pull, sub(load(entry(anchor, i)), next))
		store(next, entry(u, i))
		addProduct(movement2, half, half)
	})
	store(add(age, one), b.lanes("age"))
	store(movement2, b.lanes("movement2"))
}
