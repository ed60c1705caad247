package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	vector  = reg.VecVirtual // four lanes
	integer = reg.GPVirtual
	source  = operand.Op // a vector, or its place in memory
)

const (
	vectorBytes = 32
	lanesBytes  = 64 // of a simd.Lanes
)

// halves are the offsets of the two vectors in a simd.Lanes.
var halves = [2]int{0, vectorBytes}

func binary(instruction func(...operand.Op), a vector, b source) vector {
	result := build.YMM()
	instruction(b, a, result)
	return result
}

func add(a vector, b source) vector     { return binary(build.VADDPD, a, b) }
func sub(a vector, b source) vector     { return binary(build.VSUBPD, a, b) }
func mul(a vector, b source) vector     { return binary(build.VMULPD, a, b) }
func div(a vector, b source) vector     { return binary(build.VDIVPD, a, b) }
func larger(a vector, b source) vector  { return binary(build.VMAXPD, a, b) }
func smaller(a vector, b source) vector { return binary(build.VMINPD, a, b) }
func and(a vector, b source) vector     { return binary(build.VANDPD, a, b) }
func or(a vector, b source) vector      { return binary(build.VORPD, a, b) }
func xor(a vector, b source) vector     { return binary(build.VXORPD, a, b) }

// unless is b, but zero in the bits of mask.
func unless(mask vector, b source) vector { return binary(build.VANDNPD, mask, b) }

func accumulate(sum vector, a source)           { build.VADDPD(a, sum, sum) }
func addProduct(sum, a vector, b source)        { build.VFMADD231PD(b, a, sum) }
func subtractProduct(sum, a vector, b source)   { build.VFNMADD231PD(b, a, sum) }
func replaceWhere(mask, old vector, new source) { build.VBLENDVPD(mask, new, old, old) }

// The predicates of VCMPPD. Only unordered is true for NaN.
const (
	equal     = 0x00
	unordered = 0x03
	less      = 0x11
	atLeast   = 0x1d
	greater   = 0x1e
)

func compare(a vector, predicate uint8, b source) vector {
	mask := build.YMM()
	build.VCMPPD(operand.U8(predicate), b, a, mask)
	return mask
}

func zero() vector {
	v := build.YMM()
	build.VXORPD(v, v, v)
	return v
}

func load(from source) vector {
	v := build.YMM()
	build.VMOVUPD(from, v)
	return v
}

func store(v vector, to source) { build.VMOVUPD(v, to) }

func broadcast(from source) vector {
	v := build.YMM()
	build.VBROADCASTSD(from, v)
	return v
}

func broadcastInteger(r integer) vector {
	v := zero().AsX()
	build.VCVTSI2SDQ(r, v, v)
	return broadcast(v)
}

// across leaves the reduction of v's lanes in every lane.
func across(reduce func(vector, source) vector, v vector) vector {
	swapped := build.YMM()
	build.VPERMPD(operand.U8(0b01_00_11_10), v, swapped)
	v, swapped = reduce(v, swapped), build.YMM()
	build.VPERMILPD(operand.U8(0b0101), v, swapped)
	return reduce(v, swapped)
}

var constants = map[[4]uint64]operand.Mem{}

func constantBits(lanes [4]uint64) operand.Mem {
	if _, known := constants[lanes]; !known {
		constants[lanes] = build.GLOBL(fmt.Sprint("constant", len(constants)), build.RODATA|build.NOPTR)
		for i, bits := range lanes {
			build.DATA(8*i, operand.U64(bits))
		}
	}
	return constants[lanes]
}

func constant(v float64) operand.Mem {
	bits := math.Float64bits(v)
	return constantBits([4]uint64{bits, bits, bits, bits})
}

func signBit() operand.Mem   { return constant(math.Copysign(0, -1)) }
func magnitude() operand.Mem { return constant(math.Float64frombits(math.MaxInt64)) }
func abs(v vector) vector    { return and(v, magnitude()) }

// counting is 0, 1, 2, 3.
func counting() operand.Mem {
	return constantBits([4]uint64{0, math.Float64bits(1), math.Float64bits(2), math.Float64bits(3)})
}

func loadInteger(c gotypes.Component) integer {
	r := build.GP64()
	build.Load(c, r)
	return r
}

func address(c gotypes.Component) operand.Mem {
	resolved, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

func copyOf(r integer) integer {
	c := build.GP64()
	build.MOVQ(r, c)
	return c
}

// times multiplies by a power of two.
func times(r integer, factor int) integer {
	c := copyOf(r)
	build.SHLQ(operand.U8(math.Ilogb(float64(factor))), c)
	return c
}

func advance(r integer, bytes int) { build.ADDQ(operand.I32(bytes), r) }

func at(base integer, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func indexed(base, index integer, scale uint8) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: scale}
}

var labels int

func newLabel(name string) string {
	labels++
	return fmt.Sprint(name, labels)
}

// each runs body for i = 0, step, … below end, which must be positive.
func each(end operand.Op, step int, body func(i integer)) {
	i, again := build.GP64(), newLabel("loop")
	build.XORQ(i, i)
	build.Label(again)
	body(i)
	advance(i, step)
	build.CMPQ(i, end)
	build.JL(operand.LabelRef(again))
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}
