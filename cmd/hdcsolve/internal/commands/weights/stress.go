package weights

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

var stressDesign = Design{
	Name:    "stress",
	Summary: "an affine formation; needs --coords, and --graph or --radius",
	Example: "weights stress --coords examples/meadow.csv --radius 50 --out formation.csv --out-stress stress.csv",
	flags:   []string{"graph", "coords", "radius", "out-stress", "memory", "time-limit"},
	define:  defineStress,
}

type stressFlags struct {
	*sharedFlags
	outStress string
}

func defineStress(shared *sharedFlags) builder {
	f := &stressFlags{sharedFlags: shared}
	f.set.StringVar(&f.outStress, "out-stress", "", "stress: write the stress matrix to `FILE`, in a format of --out")
	flags.MarkWeightsOut(f.set, "out-stress")
	return f.build
}

func (f *stressFlags) build(ctx context.Context, c *terminal.Console) (*result, error) {
	if f.graph.Coords == "" {
		return nil, exit.Usagef("the design stress needs --coords FILE, and --graph FILE or --radius R")
	}
	out, err := f.open(c)
	if err != nil {
		return nil, err
	}
	outStress, err := c.OpenOutput(f.outStress, f.graph.Paths()...)
	if err != nil {
		return nil, err
	}
	network, positions, err := f.read(ctx, c)
	if err != nil {
		return nil, err
	}
	if err := c.AdmitWeights(network, out, outStress); err != nil {
		return nil, err
	}
	formation, stop := f.solve(ctx, c, network, positions)
	if formation == nil {
		if errors.Is(stop, context.Canceled) || errors.Is(stop, context.DeadlineExceeded) {
			c.Warn("no stress had been found yet, so nothing is written")
		}
		return nil, stop
	}
	warnOfFlatness(c, formation, positions)
	if formation.LowerBound >= flimsyCondition {
		c.Warn(fmt.Sprintf("these links barely hold the formation: any stress on them has a condition number of about %.2g or more; "+
			"add links, as a larger --radius does", formation.LowerBound))
	}
	res := f.newResult(c, formation)
	if stop == nil {
		stop = res.measureFormation(ctx, formation, f.threads)
	}
	// The best result is written even after Ctrl-C.
	if err := f.save(context.WithoutCancel(ctx), out, outStress, formation); err != nil {
		return nil, err
	}
	return res.endedBy(stop)
}

func (f *stressFlags) read(ctx context.Context, c *terminal.Console) (*model.Network, *mat.Dense, error) {
	s, network, err := f.readNetwork(ctx, c)
	if err != nil {
		return nil, nil, err
	}
	positions, err := flags.FlatPositions(c, s.Coords, network)
	if err != nil {
		return nil, nil, err
	}
	if listed, _ := s.Coords.Values.Dims(); listed > network.Sensors() {
		c.Warn(fmt.Sprintf("the formation leaves out %s of --coords that the graph does not name", terminal.Count(listed-network.Sensors(), "node")))
	}
	return network, positions, nil
}

func (f *stressFlags) solve(ctx context.Context, c *terminal.Console, network *model.Network, positions mat.Matrix) (*recipes.Formation, error) {
	ctx, cancel := f.timeLimit.Limit(ctx)
	defer cancel()
	progress, erase := showProgress(c)
	defer erase()
	return recipes.Stress(ctx, network, positions, recipes.StressOptions{Memory: f.memory, Threads: f.threads, Progress: progress})
}

func warnOfFlatness(c *terminal.Console, formation *recipes.Formation, positions mat.Matrix) {
	if _, given := positions.Dims(); formation.Dimensions < given {
		where := map[int]string{1: "on one line", 2: "in one plane"}[formation.Dimensions]
		c.Warn(fmt.Sprintf("the nodes all lie %s, so the stress is that of a %d-dimensional formation, of rank n − %d",
			where, formation.Dimensions, formation.Dimensions+1))
	}
	if formation.NearlyFlat {
		c.Warn("the formation is nearly flat, and the stress depends on its small thickness; if that is only rounding, give one coordinate fewer")
	}
}

func (f *stressFlags) newResult(c *terminal.Console, formation *recipes.Formation) *result {
	w := formation.Weights
	r := &result{
		Size: c.SizeOf(w.Network), Memory: w.HasMemory(), Converges: new(true), StressFile: f.outStress,
		Dimensions: formation.Dimensions, Rank: w.Sensors() - formation.Dimensions - 1,
		ConditionNumber: number(formation.ConditionNumber), LowerBound: number(formation.LowerBound),
	}
	r.setRate(formation.Rate, 1-formation.LowerBound/formation.ConditionNumber)
	return r
}

func (r *result) measureFormation(ctx context.Context, formation *recipes.Formation, threads int) error {
	settling, err := consensus.Settle(ctx, formation.Weights, consensus.SettleOptions{Threads: threads})
	if err != nil {
		return err
	}
	r.setSettling(settling)
	return r.setSurvival(ctx, formation.Weights)
}

// save commits neither file before both are written.
func (f *stressFlags) save(ctx context.Context, out, outStress *output.File, formation *recipes.Formation) error {
	if outStress.Wanted() {
		if err := output.WriteWeights(ctx, outStress, formation.Stress, f.threads); err != nil {
			return err
		}
	}
	if err := output.SaveWeights(ctx, out, formation.Weights, f.threads); err != nil {
		return err
	}
	return outStress.Commit()
}
