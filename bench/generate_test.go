package bench

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func generate(t testing.TB, spec Spec) *Instance {
	t.Helper()
	instance, err := Generate(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func TestLinksAreThePairsInRange(t *testing.T) {
	for _, spec := range []Spec{{Sensors: 600, Anchors: 40, Degree: 9}, {Sensors: 1, Anchors: 1, Degree: 12}, {Sensors: 90, Anchors: 2, Degree: 0.1}} {
		spec.Family = "field"
		instance, radius := generate(t, spec), scatter(spec).radius
		for i := range spec.Sensors {
			var want []int32
			for node := range spec.Anchors + spec.Sensors {
				distance := floats.Distance(instance.Coordinates.RawRowView(node), instance.Coordinates.RawRowView(spec.Anchors+i), 2)
				if node != spec.Anchors+i && distance <= radius {
					want = append(want, int32(node))
				}
			}
			if got := instance.Problem.Hears(i); !slices.Equal(got, want) {
				t.Fatalf("%+v: sensor %d hears %v, want %v", spec, i, got, want)
			}
		}
	}
}

func TestMeanDegree(t *testing.T) {
	for want, spec := range map[float64]Spec{
		12:  {Family: "field", Sensors: 20_000, Anchors: 8},
		14:  {Family: "planted", Sensors: 20_000, Anchors: 8},
		495: {Family: "field", Sensors: 499, Anchors: 1, Degree: 495},
	} {
		if got := float64(generate(t, spec).Problem.Links()) / float64(spec.Sensors); math.Abs(got/want-1) > 0.02 {
			t.Errorf("%+v: degree %g, want %g", spec, got, want)
		}
	}
}

func TestOnlyTheSeedMatters(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, family := range Families() {
		target := func(threads int, seed uint64) mat.Matrix {
			runtime.GOMAXPROCS(threads)
			return generate(t, Spec{Family: family, Sensors: 9000, Anchors: 3, Seed: seed, Pass: 1}).Problem.Target()
		}
		if first := target(1, 7); !mat.Equal(first, target(4, 7)) || mat.Equal(first, target(4, 8)) {
			t.Errorf("%s does not follow its seed alone", family)
		}
	}
}

func TestPlantedIsADenseSolvePlusNoise(t *testing.T) {
	const m, k = 400, 8
	problem := generate(t, Spec{Family: "planted", Sensors: m, Anchors: k, Seed: 5}).Problem
	weights, err := plantedWeights(t.Context(), problem.Network, 5)
	if err != nil {
		t.Fatal(err)
	}
	if norm := mat.Norm(weights.P(), math.Inf(1)); math.Abs(norm-0.8) > 1e-14 {
		t.Errorf("‖P‖ = %g", norm)
	}
	var system, want mat.Dense
	system.Sub(mat.NewDiagDense(m, slices.Repeat([]float64{1}, m)), weights.P())
	if err := want.Solve(&system, weights.B()); err != nil {
		t.Fatal(err)
	}
	if got, err := limit(t.Context(), weights); err != nil || !mat.EqualApprox(got, &want, 1e-8) {
		t.Errorf("the limit is not (I−P)⁻¹B (error %v)", err)
	}
	want.Sub(&want, problem.Target())
	if noise := mat.Norm(&want, 2) / math.Sqrt(m*k); math.Abs(noise-0.02) > 0.001 {
		t.Errorf("noise %g", noise)
	}
}

func TestDiffusionIsAFixedPoint(t *testing.T) {
	const k = 5
	for _, spec := range []Spec{{Pass: 0.85}, {Pass: 1}, {Pass: 1, Degree: 4.6}, {Pass: 0.99, Degree: 2}, {Pass: 1e-9}} {
		spec.Family, spec.Sensors, spec.Anchors = "diffusion", 5000, k
		problem := generate(t, spec).Problem
		for i := range spec.Sensors {
			want := make([]float64, k)
			for _, node := range problem.Hears(i) {
				if share := spec.Pass / float64(len(problem.Hears(i))); node < k {
					want[node] += share
				} else {
					floats.AddScaled(want, share, problem.TargetRow(int(node)-k))
				}
			}
			if residual := floats.Distance(want, problem.TargetRow(i), math.Inf(1)); !(residual <= 1e-14*problem.TargetNorm(model.NormInf)) {
				t.Fatalf("%+v: sensor %d has residual %g", spec, i, residual)
			}
		}
	}
}

func TestBadSpecsAndCancellation(t *testing.T) {
	for _, spec := range []Spec{
		{"grid", 5, 2, 0, 0, 0}, {"field", 0, 2, 0, 0, 0}, {"field", 5, -1, 0, 0, 0}, {"field", 5, 2, math.NaN(), 0, 0},
		{"diffusion", 5, 2, 0, 0, 1.1}, {"field", math.MaxInt, 2, 0, 0, 0}, {"field", 1e6, 2, 1e6, 0, 0},
	} {
		if _, err := Generate(t.Context(), spec); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%+v: %v", spec, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Generate(ctx, Spec{Family: "field", Sensors: 5, Anchors: 2}); err != context.Canceled {
		t.Errorf("cancelled: %v", err)
	}
}

func BenchmarkGenerate(b *testing.B) {
	run := func(name string, spec Spec) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				generate(b, spec)
			}
		})
	}
	for _, family := range Families() {
		run(family, Spec{Family: family, Sensors: 1e6, Anchors: 8})
	}
	run("harmonic", Spec{Family: "diffusion", Sensors: 1e5, Anchors: 8, Pass: 1})
}
