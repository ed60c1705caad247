// Package descent tunes weights by stochastic gradient descent on the unrolled
// iteration. It proves nothing: it hands its weights to a judge from time to time,
// and the caller keeps the best.
package descent

import (
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Plan says what to descend on. With neither Rounds nor Error, the limit stays as it
// is and the rounds fall.
type Plan struct {
	Start       *model.Weights
	StartRounds float64 // +Inf if the start does not settle

	Values    *mat.Dense // what the limit should reproduce, with a row per node
	Sketched  bool
	KeepsSums bool
	// RowSums, if set, is the factor on each sensor's values that gives its true target.
	RowSums []float64

	Rounds int     // if positive, lower the error within these rounds
	Error  float64 // if positive, lower the rounds within this error, as a share of the values

	Channel rounds.Channel // the weights are tuned for all its subsets too
	// Usable, if set, says which links may get a weight, beside those that have one.
	Usable   func(sensor, at int) bool
	Safe     bool    // whether to keep ρ(|P| + |Λ|) below 1
	MaxNoise float64 // if positive, the noise gain to stay within
	// Prices are changed by the descent, so that the next one can go on with them.
	Prices *Prices

	// Work is counted in updates of one block of probes by one weight.
	Work    float64
	Seed    uint64
	Threads int

	// Judge measures weights, which it may keep. Its error ends the descent.
	Judge func(*model.Weights) (Verdict, error)
	// Progress hears the share of the work that is done.
	Progress func(done float64)
}

// Verdict is what weights truly achieve.
type Verdict struct {
	Rounds float64 // with the fraction of the last; +Inf if they do not settle
	Peak   float64
	Error  float64 // as a share of the values; not needed while the limit stays
	Noise  float64 // the noise gain; needed only under a cap
}

func (p *Plan) movesLimit() bool { return p.Rounds > 0 || p.Error > 0 }

// fewestSteps is the least number of steps that is worth taking.
const fewestSteps = 300

// LongestHorizon is the most rounds that some work can afford to unroll on a network.
func LongestHorizon(n *model.Network, work float64) float64 {
	return work / fewestSteps / float64(n.Links()+2*n.Sensors())
}

// mayUse reports whether a link may have a weight.
func (p *Plan) mayUse(sensor, at int) bool {
	return p.Usable == nil || p.Start.LinkWeights(sensor)[at] != 0 || p.Usable(sensor, at)
}
