package steadystate

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func TestLargeProblemsGetACheaperStartAndAWarning(t *testing.T) {
	problem := cases.Load(t, "containment").Problem
	const hops = 1000
	for _, c := range []struct {
		sweep, effort float64
		norm          model.Norm
		warning       string
	}{
		{searchWork / hops, 0.1, model.NormWeighted, ""},
		{2 * searchWork / hops, 1, model.NormWeighted, "at one price"},
		{2 * searchWork / hops, 2, model.NormWeighted, ""},
		{2 * singlePriceWork, 1, model.NormInf, "plain norm"},
	} {
		a := must(Target(t.Context(), problem))
		plan := planStart(c.sweep, hops, a.Unit, c.effort, false)
		a.KeepsSums = false
		found := must(a.certify(t.Context(), problem, plan, front.Options{}))
		if plan.norm != c.norm || (plan.shortcut == "") != (c.warning == "") || !strings.Contains(plan.shortcut, c.warning) {
			t.Errorf("%+v: got the norm %v and the warnings %q", c, plan.norm, plan.shortcut)
		}
		if off := denseError(t, found.Weights, problem.Target()); !(off <= found.Cost+1e-9) {
			t.Errorf("%+v: the error %g is above its bound %g", c, off, found.Cost)
		}
	}
}
