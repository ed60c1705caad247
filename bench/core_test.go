package bench_test

import (
	"fmt"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
)

// BenchmarkCore times building, solving and certifying on one thread.
func BenchmarkCore(b *testing.B) {
	clp.TuneAllocator()
	for _, spec := range []bench.Spec{
		{Family: "field", Anchors: 8, Degree: 12},
		{Family: "planted", Anchors: 8, Degree: 12},
		{Family: "planted", Anchors: 32, Degree: 24},
		{Family: "diffusion", Anchors: 8, Degree: 12},
	} {
		spec.Sensors, spec.Seed = 80_000/spec.Anchors, 1
		instance, err := bench.Generate(b.Context(), spec)
		if err != nil {
			b.Fatal(err)
		}
		for _, name := range []string{"simplex", "native", "clp"} {
			b.Run(fmt.Sprintf("family=%s/anchors=%d/backend=%s", spec.Family, spec.Anchors, name), func(b *testing.B) {
				backend, err := backends.Lookup(name)
				if err == nil {
					err = backends.CheckAvailable(b.Context(), backend)
				}
				if err != nil {
					b.Skip(err)
				}
				var design *front.Design
				for b.Loop() {
					design, err = front.Solve(b.Context(), instance.Problem, front.Epsilon(0.9), front.Options{Backend: backend, Threads: 1})
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*spec.Sensors), "ns/sensor")
				b.ReportMetric(float64(design.Iterations)/float64(spec.Sensors), "iterations/sensor")
			})
		}
	}
}
