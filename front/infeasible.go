package front

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// InfeasibleError reports limits that provably no convergent weights can meet, or none that
// are as fast as the goal asks.
type InfeasibleError struct {
	Sensors []string // in the way, worst first
	Rows    []string // limits across sensors that cannot be met together
	// LeastEpsilon is the least ε that the limits allow, or +Inf if they contradict each other.
	LeastEpsilon float64

	message hint.Message
}

func (e *InfeasibleError) Error() string { return e.message.String() }

// explainLimits makes the public error for limits that were not met, and passes others on.
func explainLimits(t designer.Task, err error) error {
	failure, ok := errors.AsType[*designer.Infeasible](err)
	if !ok {
		return err
	}
	e := &InfeasibleError{Rows: failure.Rows, LeastEpsilon: failure.LeastEpsilon}
	for _, i := range failure.Sensors {
		e.Sensors = append(e.Sensors, t.Problem.SensorName(i))
	}
	var culprits string
	if len(e.Sensors) > 0 {
		culprits = "; in the way: " + naming.List(len(e.Sensors), func(i int) string { return e.Sensors[i] })
	} else if shown := e.Rows[:min(len(e.Rows), rowsNamed)]; len(shown) > 0 {
		culprits = fmt.Sprintf("; in the way (%d in all): %s", len(e.Rows), strings.Join(shown, ", "))
	}
	switch {
	case failure.Unproven:
		return fmt.Errorf("%w: backend %s found no convergent weights within the limits, and no proof that there are none%s",
			ErrUncertified, t.Backend.Info().Name, culprits)
	case math.IsInf(e.LeastEpsilon, 1):
		e.message = hint.Sprintf("the limits contradict each other%s; loosen one of those limits, or add links", culprits)
	case e.LeastEpsilon < 1-t.RelTol:
		e.message = hint.Sprintf("the limits need ε of at least %.9g, not %g%s; raise %v, or loosen the limits", e.LeastEpsilon, failure.Asked, culprits, hint.Epsilon)
	case t.Norms.Norm == model.NormWeighted:
		e.message = hint.Sprintf("no weights within the limits are proved to converge, as some sensors have no way to an anchor%s; "+
			"give them links, or leave them out", culprits)
	case t.Problem.Scope() == model.AcrossSensors:
		e.message = hint.Sprintf("the limits need ‖P‖ of at least %.6g, which proves no convergence%s; "+
			"link those to an anchor, or drop the limits across sensors and try %v", e.LeastEpsilon, culprits, hint.WeightedNorm)
	default:
		e.message = hint.Sprintf("the limits need ‖P‖ of at least %.6g, which proves no convergence, as where a sensor keeps its sum but hears no anchor%s; try %v",
			e.LeastEpsilon, culprits, hint.WeightedNorm)
	}
	return hint.Spell(e, e.message)
}

// rowsNamed is how many rows a message names.
const rowsNamed = 5
