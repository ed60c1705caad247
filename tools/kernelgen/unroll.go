package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// These kernels work on 16 lanes of float32, which fill two vectors. They multiply and
// add apart, since Go has no fused operation in float32 for their twins to use.

func unrollKernels() {
	unrollForward()
	unrollBackward()
	unrollGather()
}

func mul32(a vector, b source) vector { return binary(build.VMULPS, a, b) }
func add32(a vector, b source) vector { return binary(build.VADDPS, a, b) }

func broadcast32(from source) vector {
	v := build.YMM()
	build.VBROADCASTSS(from, v)
	return v
}

// unrolledRound holds the fields of an unroll.round.
type unrolledRound struct{ start, offsets, weights, states, sensors integer }

// lanesAt is the address of element index of a slice of Lanes.
func lanesAt(base, index integer) integer {
	place := times(index, lanesBytes)
	build.ADDQ(base, place)
	return place
}

func loadRound() unrolledRound {
	r := build.Dereference(build.Param("r"))
	base := func(field string) integer { return loadInteger(r.Field(field).Base()) }
	sensors := loadInteger(r.Field("start").Len())
	build.DECQ(sensors)
	return unrolledRound{base("start"), base("offsets"), base("weights"), lanesAt(base("states"), loadInteger(r.Field("at"))), sensors}
}

// eachEntry runs body for the entries of row i, from k on, with each one's offset in
// bytes and its weight.
func (r unrolledRound) eachEntry(i, k integer, body func(offset integer, weight vector)) {
	end := build.GP64()
	build.MOVLQSX(indexed(r.start, i, 4).Offset(4), end)
	eachUpTo(k, end, func() {
		offset := build.GP64()
		build.MOVLQSX(indexed(r.offsets, k, 4), offset)
		build.SHLQ(operand.U8(6), offset)
		body(offset, broadcast32(indexed(r.weights, k, 4)))
	})
}

// loadSleep gives the round's flags, and the offset in bytes of a state of the round before.
func (r unrolledRound) loadSleep() (asleep, back integer) {
	back = times(r.sensors, lanesBytes)
	build.NEGQ(back)
	return loadInteger(build.Dereference(build.Param("r")).Field("asleep").Base()), back
}

// ifAsleep runs body if sensor i sleeps, and then moves k past its entries.
func (r unrolledRound) ifAsleep(i, k, asleep integer, body func()) {
	awake := newLabel("awake")
	build.CMPB(indexed(asleep, i, 1), operand.U8(0))
	build.JE(operand.LabelRef(awake))
	body()
	build.MOVLQSX(indexed(r.start, i, 4).Offset(4), k)
	build.Label(awake)
}

// loadAhead gives the round's offset to prefetch, in bytes.
func loadAhead() integer {
	return times(loadInteger(build.Dereference(build.Param("r")).Field("ahead")), lanesBytes)
}

func firstEntry() integer {
	k := build.GP64()
	build.XORQ(k, k)
	return k
}

func unrollForward() {
	build.Implement("forwardAVX2")
	r, k := loadRound(), firstEntry()
	from, stride := loadInteger(build.Param("source").Base()), times(loadInteger(build.Param("stride")), lanesBytes)
	asleep, back := r.loadSleep()
	own, squares, ahead := copyOf(r.states), zero(), loadAhead()
	each(r.sensors, 1, func(i integer) {
		build.PREFETCHT1(indexed(own, ahead, 1))
		x := [2]vector{load(at(from, 0)), load(at(from, vectorBytes))}
		r.ifAsleep(i, k, asleep, func() {
			for h, half := range halves {
				build.VMOVUPS(indexed(own, back, 1).Offset(half), x[h])
			}
		})
		r.eachEntry(i, k, func(offset integer, weight vector) {
			for h, half := range halves {
				build.VADDPS(mul32(weight, indexed(r.states, offset, 1).Offset(half)), x[h], x[h])
			}
		})
		for h, half := range halves {
			store(x[h], at(own, half))
		}
		build.VADDPS(add32(mul32(x[0], x[0]), mul32(x[1], x[1])), squares, squares)
		advance(own, lanesBytes)
		build.ADDQ(stride, from)
	})
	store(squares, at(loadInteger(build.Param("squares")), 0))
	finish()
}

func unrollBackward() {
	build.Implement("backwardAVX2")
	r, k := loadRound(), firstEntry()
	adjoints := lanesAt(loadInteger(build.Param("adjoints").Base()), loadInteger(build.Param("at")))
	asleep, back := r.loadSleep()
	gradient, own := loadInteger(build.Param("gradient").Base()), firstEntry()
	seed, guard := broadcast32(address(build.Param("seed"))), broadcast32(address(build.Param("guard")))
	each(r.sensors, 1, func(i integer) {
		var adjoint [2]vector
		for h, half := range halves {
			place := indexed(adjoints, own, 1).Offset(half)
			adjoint[h] = add32(mul32(seed, indexed(r.states, own, 1).Offset(half)), place)
			store(guard, place)
		}
		r.ifAsleep(i, k, asleep, func() {
			before := copyOf(own)
			build.ADDQ(back, before)
			for h, half := range halves {
				earlier := indexed(adjoints, before, 1).Offset(half)
				store(add32(adjoint[h], earlier), earlier)
			}
		})
		r.eachEntry(i, k, func(offset integer, weight vector) {
			var products [2]vector
			for h, half := range halves {
				earlier := indexed(adjoints, offset, 1).Offset(half)
				store(add32(mul32(weight, adjoint[h]), earlier), earlier)
				products[h] = mul32(adjoint[h], indexed(r.states, offset, 1).Offset(half))
			}
			slope := times(k, vectorBytes)
			store(add32(add32(products[0], products[1]), indexed(gradient, slope, 1)), indexed(gradient, slope, 1))
		})
		advance(own, lanesBytes)
	})
	finish()
}

func unrollGather() {
	build.Implement("gatherAVX2")
	r, k := loadRound(), firstEntry()
	states, gradient := loadInteger(build.Param("states").Base()), loadInteger(build.Param("gradient").Base())
	seed, guard := broadcast32(address(build.Param("seed"))), broadcast32(address(build.Param("guard")))
	own, ahead := copyOf(r.states), loadAhead()
	each(r.sensors, 1, func(i integer) {
		build.PREFETCHT1(indexed(own, ahead, 1))
		var x, adjoint [2]vector
		for h, half := range halves {
			x[h] = load(at(states, half))
			adjoint[h] = add32(mul32(seed, x[h]), guard)
		}
		r.eachEntry(i, k, func(offset integer, weight vector) {
			var products [2]vector
			for h, half := range halves {
				later := load(indexed(r.states, offset, 1).Offset(half))
				build.VADDPS(mul32(weight, later), adjoint[h], adjoint[h])
				products[h] = mul32(later, x[h])
			}
			store(add32(add32(products[0], products[1]), at(gradient, 0)), at(gradient, 0))
			advance(gradient, vectorBytes)
		})
		for h, half := range halves {
			store(adjoint[h], at(own, half))
		}
		advance(own, lanesBytes)
		advance(states, lanesBytes)
	})
	finish()
}
