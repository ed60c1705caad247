package front

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/coupled"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/front/internal/weighted"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// method is how a problem is designed for.
type method struct {
	needs backends.Capabilities
	job   string // what it asks of a backend, in words
	start func(context.Context, designer.Task) (designer.Interface, error)
}

// methodFor takes valid norms.
func methodFor(o Options, scope model.Scope) (m method, err error) {
	whole := method{backends.Programs, "P1 as one program", startCoupled}
	switch {
	case o.Norms.Norm == model.NormWeighted && o.Whole:
		return m, hint.Errorf("%w: the weighted norm is a sequence of programs, so it cannot go with %v", model.ErrInvalid, hint.Whole)
	case o.Norms.Norm == model.NormWeighted && scope == model.AcrossSensors:
		return m, fmt.Errorf("%w: the weighted norm takes only limits within one sensor, not symmetry or a row across sensors", model.ErrInvalid)
	case o.Norms.Norm == model.NormWeighted:
		m = method{backends.Fits, "fits", startWeighted}
	case o.Norms.Norm == model.NormOne:
		m, m.job = whole, "the 1-norm, which is one coupled program"
	case scope == model.AcrossSensors:
		m, m.job = whole, "limits across sensors, which make one coupled program"
	case o.Whole:
		m = whole
	default:
		m = method{backends.Fits, "fits", startFits}
	}
	if scope != model.NoLimits && m.needs == backends.Fits {
		m.needs, m.job = backends.Limits, "fits with limits"
	}
	if o.Norms.Residual == model.ResidualL2 {
		m.needs |= backends.Cones
		m.job = "the l2 residual, which needs second-order cones"
	}
	return m, nil
}

func startFits(ctx context.Context, t designer.Task) (designer.Interface, error) {
	sensors, err := persensor.New(ctx, t)
	if err != nil {
		return nil, err
	}
	return plainDesigner(t, sensors)
}

func startCoupled(ctx context.Context, t designer.Task) (designer.Interface, error) {
	// One sensor at a time shows best which limits are in the way.
	sensors, err := persensor.New(ctx, t)
	if err != nil {
		return nil, err
	}
	if err := sensors.Close(); err != nil {
		return nil, err
	}
	if t.Norms.Norm == model.NormInf && !converges(t, sensors) {
		return nil, sensors.TooFast(1)
	}
	program, err := coupled.New(ctx, t, sensors.Fastest())
	if err != nil {
		return nil, err
	}
	return plainDesigner(t, program)
}

func plainDesigner(t designer.Task, parts envelope.Parts) (designer.Interface, error) {
	if !converges(t, parts) {
		return nil, errors.Join(parts.Close(), parts.TooFast(1))
	}
	return envelope.New(t, parts), nil
}

// converges reports whether the limits allow an ε that is clearly below 1.
func converges(t designer.Task, parts envelope.Parts) bool { return parts.Span().From < 1-t.RelTol }

func startWeighted(ctx context.Context, t designer.Task) (designer.Interface, error) {
	sensors, err := persensor.New(ctx, t)
	if err != nil {
		return nil, err
	}
	var plain designer.Interface
	if converges(t, sensors) {
		plain = envelope.New(t, sensors)
	}
	d, err := weighted.New(ctx, t, sensors, plain)
	if err != nil {
		return nil, errors.Join(sensors.Close(), err)
	}
	return d, nil
}
