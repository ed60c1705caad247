package flags

import (
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/model"
)

func addNormFlags(set *pflag.FlagSet, norms *model.Norms) {
	set.Var(OneOf(&norms.Norm, model.NormInf, model.NormWeighted, model.NormOne), "norm", "measure P and the residual in `NORM`: inf, weighted or 1")
	AddResidual(set, &norms.Residual)
}

// AddResidual declares --residual.
func AddResidual(set *pflag.FlagSet, residual *model.Residual) {
	set.Var(OneOf(residual, model.ResidualL1, model.ResidualL2), "residual", "measure the rows of the residual in `NORM`: l1 or l2")
}
