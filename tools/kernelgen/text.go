package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func textKernels() {
	build.Implement("findStopsAVX2")
	stops, words := sliceArgument("stops")
	text := loadInteger(build.Param("text").Base())
	separator, first, last := broadcastByte("separator"), broadcastByte("first"), broadcastByte("last")
	each(words, 1, func(word integer) {
		for h, half := range halves {
			// The comparisons are signed, which puts what is not ASCII below first.
			bytes, mask := load(at(text, half)), build.GP32()
			outside := or(binary(build.VPCMPGTB, first, bytes), binary(build.VPCMPGTB, bytes, last))
			build.VPMOVMSKB(or(outside, binary(build.VPCMPEQB, bytes, separator)), mask)
			build.MOVL(mask, indexed(stops, word, 8).Offset(4*h))
		}
		build.ADDQ(operand.I32(2*vectorBytes), text)
	})
	finish()
}

func broadcastByte(argument string) vector {
	r, v := build.GP32(), build.YMM()
	build.Load(build.Param(argument), r)
	build.VMOVD(r, v.AsX())
	build.VPBROADCASTB(v.AsX(), v)
	return v
}
