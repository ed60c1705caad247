package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func denseKernels() {
	for vectors := 1; vectors <= 3; vectors++ {
		productTile(fmt.Sprintf("tile8x%dAVX512", 8*vectors), 8, vectors, wideLanes)
		productTile(fmt.Sprintf("tile4x%dAVX2", 4*vectors), 4, vectors, wholeLanes)
	}
	productTile("tileEdgeAVX2", 4, 1, maskedLanes)
	substituteRow()
	dotProduct()
	transposeQuads()
}

// whileAtLeast runs body, and takes step from left, for as long as it has that much.
func whileAtLeast(left integer, step int, body func()) {
	again, done := newLabel("loop"), newLabel("done")
	build.Label(again)
	build.CMPQ(left, operand.U8(step))
	build.JL(operand.LabelRef(done))
	body()
	advance(left, -step)
	build.JMP(operand.LabelRef(again))
	build.Label(done)
}

func substituteRow() {
	build.Implement("substituteAVX2")
	y, left := loadInteger(build.Param("y").Base()), loadInteger(build.Param("y").Len())
	a, count := loadInteger(build.Param("a").Base()), loadInteger(build.Param("a").Len())
	b, step := loadInteger(build.Param("b").Base()), times(loadInteger(build.Param("bStep")), 8)
	scale := broadcast(address(build.Param("scale")))
	eachRow := func(bytes int, subtract func(factor vector, row integer), finishSums func()) {
		row, p := copyOf(b), build.GP64()
		build.XORQ(p, p)
		eachUpTo(p, count, func() {
			subtract(broadcast(indexed(a, p, 8)), row)
			build.ADDQ(step, row)
		})
		finishSums()
		advance(y, bytes)
		advance(b, bytes)
	}
	for _, vectors := range []int{8, 4, 2, 1} {
		whileAtLeast(left, 4*vectors, func() {
			sums := make([]vector, vectors)
			for v := range sums {
				sums[v] = load(at(y, v*vectorBytes))
			}
			eachRow(vectors*vectorBytes, func(factor vector, row integer) {
				for v, sum := range sums {
					subtractProduct(sum, factor, at(row, v*vectorBytes))
				}
			}, func() {
				for v, sum := range sums {
					store(mul(sum, scale), at(y, v*vectorBytes))
				}
			})
		})
	}
	whileAtLeast(left, 1, func() {
		sum := build.XMM()
		build.VMOVSD(at(y, 0), sum)
		eachRow(8, func(factor vector, row integer) {
			build.VFNMADD231SD(at(row, 0), factor.AsX(), sum)
		}, func() {
			build.VMULSD(scale.AsX(), sum, sum)
			build.VMOVSD(sum, at(y, 0))
		})
	})
	finish()
}

func dotProduct() {
	build.Implement("dotAVX2")
	x, y := loadInteger(build.Param("x").Base()), loadInteger(build.Param("y").Base())
	left, sums := loadInteger(build.Param("x").Len()), []vector{zero(), zero()}
	whileAtLeast(left, 8, func() {
		for v, offset := range halves {
			addProduct(sums[v], load(at(x, offset)), at(y, offset))
		}
		advance(x, lanesBytes)
		advance(y, lanesBytes)
	})
	sum, factor := across(add, add(sums[0], sums[1])).AsX(), build.XMM()
	whileAtLeast(left, 1, func() {
		build.VMOVSD(at(x, 0), factor)
		build.VFMADD231SD(at(y, 0), factor, sum)
		advance(x, 8)
		advance(y, 8)
	})
	build.Store(sum, build.ReturnIndex(0))
	finish()
}

// transposeQuads turns four rows into four columns, a 4×4 block at a time.
func transposeQuads() {
	build.Implement("transposeAVX2")
	to, toStep := loadInteger(build.Param("to")), times(loadInteger(build.Param("toStep")), 8)
	from, fromStep := loadInteger(build.Param("from")), times(loadInteger(build.Param("fromStep")), 8)
	whileAtLeast(loadInteger(build.Param("cols")), 4, func() {
		var rows [4]vector
		row := copyOf(from)
		for i := range rows {
			rows[i] = load(at(row, 0))
			build.ADDQ(fromStep, row)
		}
		top := []vector{binary(build.VUNPCKLPD, rows[0], rows[1]), binary(build.VUNPCKHPD, rows[0], rows[1])}
		bottom := []vector{binary(build.VUNPCKLPD, rows[2], rows[3]), binary(build.VUNPCKHPD, rows[2], rows[3])}
		const lowHalves, highHalves = 0x20, 0x31
		for _, pick := range []operand.U8{lowHalves, highHalves} {
			for i := range top {
				column := build.YMM()
				build.VPERM2F128(pick, bottom[i], top[i], column)
				store(column, at(to, 0))
				build.ADDQ(toStep, to)
			}
		}
		advance(from, vectorBytes)
	})
	finish()
}
