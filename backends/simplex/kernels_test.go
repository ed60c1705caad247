package simplex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/simd"
	"github.com/hdc/hdc/internal/simd/simdtest"
	"github.com/hdc/hdc/model/conic"
)

func TestKernelsWalkAsTheirTwinsDo(t *testing.T) {
	for name, kind := range hardKinds {
		vector, twin := simdtest.Both(t, func() (answers []conic.FitSolution) {
			r, s := rand.New(rand.NewPCG(9, 10)), new(solver)
			for range 400 {
				if err := s.Load(makeFit(r.IntN(20), 1+r.IntN(26), kind(r))); err != nil {
					t.Fatal(err)
				}
				for _, budget := range []float64{0.99, 0.7, 3} {
					var answer conic.FitSolution
					if err := s.Solve(t.Context(), conic.Query{Budget: budget}, &answer); err != nil {
						t.Fatal(err)
					}
					answers = append(answers, answer)
				}
			}
			return answers
		})
		for i := range vector {
			if !reflect.DeepEqual(vector[i], twin[i]) {
				t.Fatalf("%s, solve %d: the kernels give %v and their twins %v", name, i, vector[i], twin[i])
			}
		}
	}
}

func TestKernelsStayInsideTheTableau(t *testing.T) {
	const guard, room = 7.5, 200
	r := rand.New(rand.NewPCG(11, 12))
	for range 300 {
		s := new(solver)
		strips := slices.Repeat([]simd.Lanes{{guard, guard, guard, guard, guard, guard, guard, guard}}, room)
		value, column := slices.Repeat([]float64{guard}, room), slices.Repeat([]float64{guard}, room)
		s.fast.strips, s.fast.value, s.fast.column = strips, value, column
		f := makeFit(1+r.IntN(20), 1+r.IntN(26), hardKinds["gaussian"](r))
		f.G = append(f.G, math.NaN())[:len(f.G)]
		wantProof(t, s, f, conic.Query{Budget: 0.99})
		spare := slices.Concat(value[len(s.fast.value):], column[len(s.fast.column):], strips[len(s.fast.strips)-simd.Width][:])
		if slices.Min(spare) != guard || slices.Max(spare) != guard {
			t.Fatalf("a %d×%d fit wrote outside its tableau", f.Rows, f.Cols)
		}
	}
}

// BenchmarkPivot times pricing, the ratio test and the pivot, there and back.
func BenchmarkPivot(b *testing.B) {
	for _, shape := range [][2]int{{8, 13}, {24, 25}, {120, 120}} {
		f := makeFit(shape[0], shape[1], hardKinds["gaussian"](rand.New(rand.NewPCG(13, 14))))
		for k := range f.W {
			f.W[k] = math.Cos(float64(k)) // no column is w, which would end the walk
		}
		b.Run(fmt.Sprintf("shape=%dx%d", f.Rows, f.Cols), func(b *testing.B) {
			simdtest.Each(b, func(b *testing.B) {
				var t tableau
				t.load(f, 1, 1)
				for b.Loop() {
					e := t.steepest()
					row, step := t.blocking(e)
					t.pivot(row, e.col, e.direction, step)
					t.path = append(t.path, vertex{int32(row), int32(e.col), e.slope})
					t.backtrack(conic.Query{Price: math.Inf(1)})
				}
			})
		})
	}
}
