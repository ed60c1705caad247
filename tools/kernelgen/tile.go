package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// tileLanes is what the kernels for a tile of a product need of a vector unit.
type tileLanes struct {
	bytes       int
	fresh       func() vector
	load, store func(v vector, place operand.Mem, last bool)
}

// wholeLanes are AVX2's, for a width that fills its vectors.
func wholeLanes(integer) tileLanes {
	return tileLanes{
		bytes: vectorBytes, fresh: build.YMM,
		load:  func(v vector, from operand.Mem, _ bool) { build.VMOVUPD(from, v) },
		store: func(v vector, to operand.Mem, _ bool) { store(v, to) },
	}
}

// maskedLanes are AVX2's, for a width below one vector.
func maskedLanes(cols integer) tileLanes {
	mask := compare(load(counting()), less, broadcastInteger(cols))
	return tileLanes{
		bytes: vectorBytes, fresh: build.YMM,
		load:  func(v vector, from operand.Mem, _ bool) { build.VMASKMOVPD(from, mask, v) },
		store: func(v vector, to operand.Mem, _ bool) { build.VMASKMOVPD(v, mask, to) },
	}
}

// wideLanes are AVX-512's. The last vector holds from one to eight columns.
func wideLanes(cols integer) tileLanes {
	bits, mask := build.GP64(), build.K()
	build.MOVQ(cols, reg.RCX)
	build.NEGQ(reg.RCX)
	build.ANDQ(operand.U8(7), reg.RCX)
	build.MOVQ(operand.U32(0xff), bits)
	build.SHRQ(reg.CL, bits)
	build.KMOVW(bits.As32(), mask)
	return tileLanes{
		bytes: lanesBytes, fresh: build.ZMM,
		load: func(v vector, from operand.Mem, last bool) {
			if last {
				build.VMOVUPD_Z(from, mask, v)
			} else {
				build.VMOVUPD(from, v)
			}
		},
		store: func(v vector, to operand.Mem, last bool) {
			if last {
				build.VMOVUPD(v, mask, to)
			} else {
				store(v, to)
			}
		},
	}
}

// productTile keeps rows×vectors sums in registers. In a tile with fewer rows,
// the missing ones repeat the first, and are not stored.
func productTile(name string, rows, vectors int, unit func(cols integer) tileLanes) {
	build.Implement(name)
	t := build.Dereference(build.Param("t"))
	field := func(name string) integer { return loadInteger(t.Field(name)) }
	lanes, height := unit(field("cols")), address(t.Field("rows"))
	eachRowOfC := func(body func(i int, row integer)) {
		row, step, done := field("c"), times(field("cStep"), 8), newLabel("done")
		for i := range rows {
			body(i, row)
			build.CMPQ(height, operand.U8(i+1))
			build.JE(operand.LabelRef(done))
			build.ADDQ(step, row)
		}
		build.Label(done)
	}
	eachRowOfC(func(_ int, row integer) {
		for offset := 0; offset < vectors*lanes.bytes; offset += lanesBytes {
			build.PREFETCHT0(at(row, offset))
		}
		build.PREFETCHT0(at(row, vectors*lanes.bytes-1))
	})
	a, rowStep, first := field("a"), field("aRowStep"), build.GP64()
	build.XORQ(first, first)
	entries := []operand.Mem{at(a, 0)}
	for i := 1; i < rows; i++ {
		offset := build.GP64()
		build.IMUL3Q(operand.U32(8*i), rowStep, offset)
		build.CMPQ(height, operand.U8(i))
		build.CMOVQLE(first, offset)
		entries = append(entries, indexed(a, offset, 1))
	}
	sums := make([]vector, rows*vectors)
	for i := range sums {
		sums[i] = lanes.fresh()
		build.VXORPD(sums[i], sums[i], sums[i])
	}
	b, left := field("b"), field("depth")
	aStep, bStep, again := times(field("aColStep"), 8), times(field("bStep"), 8), newLabel("loop")
	build.Label(again)
	rowOfB := make([]vector, vectors)
	for v := range rowOfB {
		rowOfB[v] = lanes.fresh()
		lanes.load(rowOfB[v], at(b, v*lanes.bytes), v == vectors-1)
	}
	for i, entry := range entries {
		factor := lanes.fresh()
		build.VBROADCASTSD(entry, factor)
		for v, part := range rowOfB {
			addProduct(sums[i*vectors+v], factor, part)
		}
	}
	build.ADDQ(aStep, a)
	build.ADDQ(bStep, b)
	build.DECQ(left)
	build.JNZ(operand.LabelRef(again))

	alpha := lanes.fresh()
	build.VBROADCASTSD(address(t.Field("alpha")), alpha)
	eachRowOfC(func(i int, row integer) {
		for v := range vectors {
			c := lanes.fresh()
			lanes.load(c, at(row, v*lanes.bytes), v == vectors-1)
			addProduct(c, alpha, sums[i*vectors+v])
			lanes.store(c, at(row, v*lanes.bytes), v == vectors-1)
		}
	})
	finish()
}
