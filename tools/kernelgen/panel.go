package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// widestStrip is the most vectors of a panel's row that are handled at once.
const widestStrip = 6

func fitsKernels() {
	stepKernel()
	combineKernel()
	updateKernel()
}

// eachStrip runs body on strips of columns, each as wide as may be. It moves the
// given pointers along. The number of columns is a multiple of four.
func eachStrip(cols integer, pointers []integer, body func(vectors int)) {
	again := newLabel("strip")
	build.Label(again)
	for vectors := widestStrip; vectors > 0; vectors-- {
		narrower := newLabel("narrower")
		build.CMPQ(cols, operand.U8(4*vectors))
		build.JL(operand.LabelRef(narrower))
		body(vectors)
		for _, pointer := range pointers {
			advance(pointer, vectors*vectorBytes)
		}
		advance(cols, -4*vectors)
		build.JMP(operand.LabelRef(again))
		build.Label(narrower)
	}
}

// A combination is the arguments of combine. Its strides count bytes.
type combination struct{ out, cols, a, stride, x, step, count integer }

func combineKernel() {
	build.Implement("combineAVX2")
	base := func(name string) integer { return loadInteger(build.Param(name).Base()) }
	bytes := func(name string) integer { return times(loadInteger(build.Param(name)), 8) }
	combination{
		out: base("out"), cols: loadInteger(build.Param("out").Len()), a: base("a"), stride: bytes("stride"),
		x: base("x"), step: bytes("step"), count: loadInteger(build.Param("count")),
	}.emit()
	finish()
}

func (c combination) emit() {
	eachStrip(c.cols, []integer{c.out, c.a}, func(vectors int) {
		var sums [2][]vector // of the even rows and of the odd ones
		for range vectors {
			sums[0], sums[1] = append(sums[0], zero()), append(sums[1], zero())
		}
		row, x, left := copyOf(c.a), copyOf(c.x), copyOf(c.count)
		again, done := newLabel("rows"), newLabel("done")
		build.Label(again)
		for _, half := range sums {
			build.DECQ(left)
			build.JL(operand.LabelRef(done))
			factor := broadcast(at(x, 0))
			for v, sum := range half {
				addProduct(sum, factor, at(row, v*vectorBytes))
			}
			build.ADDQ(c.stride, row)
			build.ADDQ(c.step, x)
		}
		build.JMP(operand.LabelRef(again))
		build.Label(done)
		for v, even := range sums[0] {
			store(add(even, sums[1][v]), at(c.out, v*vectorBytes))
		}
	})
}

// updateKernel needs at least one row.
func updateKernel() {
	build.Implement("updateAVX2")
	y, a := loadInteger(build.Param("y").Base()), loadInteger(build.Param("a").Base())
	stride, scale := times(loadInteger(build.Param("stride")), 8), broadcast(address(build.Param("scale")))
	eachStrip(loadInteger(build.Param("y").Len()), []integer{y, a}, func(vectors int) {
		terms := make([]vector, vectors)
		for v := range terms {
			terms[v] = mul(scale, at(y, v*vectorBytes))
		}
		row, x := copyOf(a), loadInteger(build.Param("x").Base())
		each(address(build.Param("count")), 1, func(integer) {
			factor := broadcast(at(x, 0))
			for v, term := range terms {
				sum := load(at(row, v*vectorBytes))
				addProduct(sum, factor, term)
				store(sum, at(row, v*vectorBytes))
			}
			build.ADDQ(stride, row)
			build.ADDQ(stride, x)
		})
	})
	finish()
}
