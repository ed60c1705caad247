package bench

import (
	"runtime"
	"testing"
)

func TestNeedIsNearWhatGenerateTakes(t *testing.T) {
	for _, family := range Families() {
		for _, spec := range []Spec{{Sensors: 2000, Anchors: 200}, {Sensors: 2000, Anchors: 2, Degree: 200}} {
			spec.Family = family
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			if _, err := Generate(t.Context(), spec); err != nil {
				t.Fatal(err)
			}
			runtime.ReadMemStats(&after)
			if ratio := spec.complete().bytesNeeded() / float64(after.TotalAlloc-before.TotalAlloc); ratio < 0.8 || ratio > 1.6 {
				t.Errorf("%+v: the estimate is %.2f times what was taken", spec, ratio)
			}
		}
	}
}
