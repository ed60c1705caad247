package front

import (
	"context"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/coupled"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/front/internal/weighted"
	"github.com/hdc/hdc/model"
)

// method is how one norm is designed for.
type method struct {
	needs     backends.Capabilities
	job       string // what it asks of a backend, in words
	bestFound bool   // whether the choice among certified designs is a search without proof
	start     func(context.Context, designer.Task) (designer.Interface, error)
}

// methods has a row for each norm.
var methods = map[model.Norm]method{
	model.NormInf:      {needs: backends.Fits, job: "fits", start: startFits},
	model.NormOne:      {needs: backends.Programs, job: "the 1-norm, which is one coupled program", start: startCoupled},
	model.NormWeighted: {needs: backends.Fits, job: "fits", start: startWeighted, bestFound: true},
}

// methodFor takes valid norms.
func methodFor(norms model.Norms) method {
	m := methods[norms.Norm]
	if norms.Residual == model.ResidualL2 {
		m.needs |= backends.Cones
		m.job = "the l2 residual, which needs second-order cones"
	}
	return m
}

func startFits(_ context.Context, t designer.Task) (designer.Interface, error) {
	return envelope.New(t, persensor.New(t)), nil
}

func startCoupled(_ context.Context, t designer.Task) (designer.Interface, error) {
	program, err := coupled.New(t)
	if err != nil {
		return nil, err
	}
	return envelope.New(t, program), nil
}

func startWeighted(ctx context.Context, t designer.Task) (designer.Interface, error) {
	sensors := persensor.New(t)
	return weighted.New(ctx, t, sensors, envelope.New(t, sensors))
}
