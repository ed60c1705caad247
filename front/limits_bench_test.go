package front_test

import (
	"testing"
	"time"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// BenchmarkLimits gives the time of a solve under a limit, over that of the same solve without.
func BenchmarkLimits(b *testing.B) {
	weighted := front.Options{Norms: model.Norms{Norm: model.NormWeighted}}
	for _, family := range []string{"planted", "field", "diffusion"} {
		for _, c := range []struct {
			name  string
			limit model.Limit
			goal  front.Goal
			opts  front.Options
		}{
			{"nonnegative", model.Nonnegative(), front.Epsilon(0.9), front.Options{}},
			{"nonnegative-default", model.Nonnegative(), front.Goal{}, front.Options{}},
			{"keep-sums", model.KeepSums(), front.Price(1e-3), weighted},
		} {
			b.Run(family+"/"+c.name, func(b *testing.B) {
				instance, err := bench.Generate(b.Context(), bench.Spec{Family: family, Sensors: 100_000, Anchors: 8, Seed: 1})
				if err != nil {
					b.Fatal(err)
				}
				limited, _ := instance.Problem.WithLimits(c.limit)
				var times [2]time.Duration
				for b.Loop() {
					for side, problem := range []*model.Problem{instance.Problem, limited} {
						start := time.Now()
						if _, err := front.Solve(b.Context(), problem, c.goal, c.opts); err != nil {
							b.Fatal(err)
						}
						times[side] += time.Since(start)
					}
				}
				b.ReportMetric(times[1].Seconds()/times[0].Seconds(), "times")
			})
		}
	}
}
