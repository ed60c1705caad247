package bench

import (
	"io"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// BenchmarkSubnormals gives the ratio of the times for two targets, in which half
// of the entries are scaled by 1e-310 and by 1e-100.
func BenchmarkSubnormals(b *testing.B) {
	spec, dir := Spec{Family: "planted", Sensors: 20_000, Anchors: 8}, b.TempDir()
	files, err := save(b.Context(), spec, dir)
	if err != nil {
		b.Fatal(err)
	}
	problem, err := formats.ReadProblem(b.Context(), files.Graph, files.Target, files.Options)
	if err != nil {
		b.Fatal(err)
	}
	plan := Plan{Contenders: []Contender{{simplex.Backend{}, Solve, 1}, {native.Backend{}, Solve, 1}}, Repeats: 3, Epsilon: 0.9}
	for i, scale := range []float64{1e-310, 1e-100} {
		var target mat.Dense
		target.Apply(func(i, k int, v float64) float64 { return v * []float64{1, scale}[(i/1000+k)%2] }, problem.Target())
		scaled, err := model.NewProblem(problem.Network, &target)
		if err != nil {
			b.Fatal(err)
		}
		files.Target = filepath.Join(dir, []string{"subnormal.csv", "normal.csv"}[i])
		err = writeFile(files.Target, func(w io.Writer) error { return formats.WriteTarget(b.Context(), w, scaled, formats.WriteOptions{}) })
		if err != nil {
			b.Fatal(err)
		}
		plan.Files = append(plan.Files, files)
	}
	for b.Loop() {
		r, err := Run(b.Context(), plan)
		if err != nil {
			b.Fatal(err)
		}
		for unit, times := range map[string][2]time.Duration{
			"read-ratio": {r[0].Read.Median, r[2].Read.Median}, "write-ratio": {r[0].Write.Median, r[2].Write.Median},
			"simplex-ratio": {r[0].Core.Median, r[2].Core.Median}, "native-ratio": {r[1].Core.Median, r[3].Core.Median},
		} {
			b.ReportMetric(times[0].Seconds()/times[1].Seconds(), unit)
		}
	}
}
