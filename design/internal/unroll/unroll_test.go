package unroll

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	faults "github.com/hdc/hdc/internal/rounds"

	"github.com/hdc/hdc/internal/simd/simdtest"
)

type example struct {
	pattern *Pattern
	weights []float32
	first   []Lanes
	seeds   []float32
}

// ring makes a slowly decaying iteration with memory, whose rows have up to links more entries.
func ring(sensors, links, rounds int, drop float64, delay int) example {
	r := rand.New(rand.NewPCG(uint64(sensors), 0))
	e := example{first: make([]Lanes, sensors), seeds: make([]float32, rounds+1)}
	var entries []Entry
	for i := range int32(sensors) {
		entries, e.weights = append(entries, Entry{i, i, 1}), append(e.weights, -0.2*r.Float32())
		count := 1 + r.IntN(links)
		for range count {
			entries = append(entries, Entry{i, (i + r.Int32N(30)) % int32(sensors), 0})
			e.weights = append(e.weights, 1.08/float32(count))
		}
		for j := range Width {
			e.first[i][j] = r.Float32()
		}
	}
	for t := range e.seeds {
		e.seeds[t] = r.Float32()
	}
	e.pattern = NewPattern(sensors, entries)
	if drop > 0 {
		channel := faults.Channel{Drop: drop, Burst: 3, Delay: delay, Sleep: float64(delay) / 10}
		e.pattern = e.pattern.WithFaults(channel, slices.Repeat([]faults.Line{channel.Line(0, 0)}, len(entries)), rand.NewPCG(1, 2))
	}
	return e
}

const phase = 5

// objective is ½Σ seed·‖X‖² in float64, with every round kept.
func (e example) objective(weights []float64) (total float64) {
	m := e.pattern.sensors
	for j := range Width {
		var history []float64
		for at := range e.pattern.depth * m {
			history = append(history, float64(e.first[at%m][j]))
		}
		for t := range len(e.seeds) - 1 {
			next := make([]float64, m)
			for k, offset := range e.pattern.offsets[(phase+t)%len(e.pattern.offsets)] {
				next[e.pattern.entries[k].Row] += weights[k] * history[len(history)+int(offset)]
			}
			for i, asleep := range e.pattern.asleep[(phase+t)%len(e.pattern.asleep)] {
				if asleep {
					next[i] = history[len(history)-m+i]
				}
			}
			for _, x := range next {
				total += float64(e.seeds[t+1]) * x * x / 2
			}
			history = append(history, next...)
		}
	}
	return total
}

func (e example) run() (squares, gradient []float64) {
	var p Pass
	p.Forward(e.pattern, e.weights, e.first, len(e.seeds)-1, phase)
	gradient = make([]float64, len(e.weights))
	p.Backward(e.seeds, gradient)
	return p.Squares, gradient
}

// The last two need checkpoints.
func examples() []example {
	return []example{ring(1, 1, 1, 0, 0), ring(9, 4, 30, 0, 0), ring(9, 4, 30, 0.3, 2), ring(2000, 3, 70, 0, 0), ring(2000, 3, 70, 0.2, 1)}
}

func TestGradientIsThatOfDifferences(t *testing.T) {
	for n, e := range examples() {
		squares, gradient := e.run()
		r := rand.New(rand.NewPCG(1, 1))
		const h = 1e-6
		var up, down []float64
		slope, size, value := 0.0, 0.0, 0.0
		for k, w := range e.weights {
			direction := r.NormFloat64()
			up, down = append(up, float64(w)+h*direction), append(down, float64(w)-h*direction)
			slope += gradient[k] * direction
			size = math.Hypot(size, gradient[k])
		}
		for round, seed := range e.seeds {
			value += float64(seed) * squares[round] / 2
		}
		above, below := e.objective(up), e.objective(down)
		if want := (above - below) / (2 * h); math.Abs(slope-want) > 1e-4*size || math.Abs(2*value/(above+below)-1) > 1e-4 {
			t.Errorf("example %d has the value %v and the slope %v, want %v and %v", n, value, slope, above, want)
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	for n, e := range examples() {
		vector, twin := simdtest.Both(t, func() []float64 { return slices.Concat(e.run()) })
		if !reflect.DeepEqual(vector, twin) {
			t.Errorf("example %d differs", n)
		}
	}
}

// For solutions of x = Px + a and y = Pᵀy + b, b·x = a·y.
func TestTransposedSolveIsTheAdjoint(t *testing.T) {
	e, other := ring(9, 4, 1, 0, 0), ring(10, 4, 1, 0, 0)
	transposed, order := e.pattern.Transposed()
	var mirrored []float32
	for _, k := range order {
		mirrored = append(mirrored, e.weights[k])
	}
	x := new(Solver).Solve(e.pattern, e.weights, e.first, 20)
	y := new(Solver).Solve(transposed, mirrored, other.first, 20)
	var bx, ay float64
	for i := range x {
		bx += float64(other.first[i][3] * x[i][3])
		ay += float64(e.first[i][3] * y[i][3])
	}
	if math.Abs(bx/ay-1) > 1e-5 || bx < 10 {
		t.Errorf("b·x = %v, and a·y = %v", bx, ay)
	}
}

func TestLinksLoseTheirShare(t *testing.T) {
	e, lossy := ring(200, 4, 1, 0, 0), ring(200, 4, 1, 0.2, 0)
	var held, messages float64
	for _, offsets := range lossy.pattern.offsets {
		for k, entry := range e.pattern.entries {
			if entry.Source != entry.Row {
				messages++
			}
			if offsets[k] != e.pattern.offsets[0][k] {
				held++
			}
		}
	}
	if math.Abs(held/messages-0.2) > 0.005 {
		t.Errorf("%v of %v messages were lost", held, messages)
	}
}

// BenchmarkPass counts an update for each weight, round and column, of a forward and
// a backward pass together.
func BenchmarkPass(b *testing.B) {
	for _, size := range [][3]int{{150, 20, 30}, {2500, 6, 500}} {
		e := ring(size[0], size[1], size[2], 0, 0)
		b.Run(fmt.Sprintf("sensors=%d", size[0]), func(b *testing.B) {
			simdtest.Each(b, func(b *testing.B) {
				var p Pass
				gradient := make([]float64, len(e.weights))
				for b.Loop() {
					p.Forward(e.pattern, e.weights, e.first, size[2], 0)
					p.Backward(e.seeds, gradient)
				}
				b.ReportMetric(float64(b.N)*float64(len(e.weights)*size[2]*Width)/b.Elapsed().Seconds(), "updates/s")
			})
		})
	}
}
