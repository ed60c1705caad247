package design

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// A job is one of the library's designs, with its input read.
type job func(context.Context, design.Options) (*design.Result, error)

// read reads all inputs. It leaves the weights of --from in the options.
func (d *designFlags) read(ctx context.Context, c *terminal.Console) (job, error) {
	switch {
	case !d.hasNetwork():
		return d.readWithoutNetwork(ctx, c)
	case d.problem.Ranges != "":
		return d.readRanges(ctx, c)
	case d.problem.Target != "":
		problem, _, err := d.problem.Read(ctx, c, d.options.Threads)
		if err != nil {
			return nil, err
		}
		return forTarget(problem), d.readStart(ctx, c, problem.Network)
	}
	deployment, err := d.problem.Graph.Read(ctx, c, d.options.Threads)
	if err != nil {
		return nil, err
	}
	if d.task != harmonic && d.problem.Graph.Ranges == "" && !d.set.Changed("delivery") {
		deployment.WarnOfIgnoredWeights(c, "this task")
	}
	switch d.task {
	case harmonic:
		return d.readHarmonic(ctx, c, deployment)
	case idw:
		return d.readIDW(ctx, c, deployment)
	case positions:
		return d.readPositions(ctx, c, deployment)
	}
	return d.readLimit(ctx, c, deployment)
}

func forTarget(problem *model.Problem) job {
	return func(ctx context.Context, opts design.Options) (*design.Result, error) {
		return design.ForTarget(ctx, problem, opts)
	}
}

func keepingLimit(weights *model.Weights) job {
	return func(ctx context.Context, opts design.Options) (*design.Result, error) {
		return design.Accelerate(ctx, weights, opts)
	}
}

// readWithoutNetwork takes the links of the weights for the network.
func (d *designFlags) readWithoutNetwork(ctx context.Context, c *terminal.Console) (job, error) {
	weights, problem, err := d.readFrom(ctx, c, d.problem.Target, nil)
	if err != nil {
		return nil, err
	}
	if err := d.admit(ctx, c, weights.Network); err != nil {
		return nil, err
	}
	if problem == nil {
		return keepingLimit(weights), nil
	}
	d.options.From = weights
	return forTarget(problem), nil
}

func (d *designFlags) readHarmonic(ctx context.Context, c *terminal.Console, deployment *flags.Deployment) (job, error) {
	network, links, err := deployment.Linked(c, d.unweighted)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, opts design.Options) (*design.Result, error) {
		found, err := design.ForHarmonic(ctx, network, links, opts)
		return found, flags.HintUnweighted(err, links)
	}, d.readStart(ctx, c, network)
}

func (d *designFlags) readIDW(ctx context.Context, c *terminal.Console, deployment *flags.Deployment) (job, error) {
	problem, err := deployment.IDW(ctx, "--task "+idw, d.power)
	if err != nil {
		return nil, err
	}
	return forTarget(problem), d.readStart(ctx, c, problem.Network)
}

func (d *designFlags) readPositions(ctx context.Context, c *terminal.Console, deployment *flags.Deployment) (job, error) {
	network, points, err := deployment.Placed(c, "--task "+positions)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, opts design.Options) (*design.Result, error) {
		return design.ForPositions(ctx, network, points, opts)
	}, d.readStart(ctx, c, network)
}

// readLimit keeps the limit of the weights, but lets them use all links of the network.
func (d *designFlags) readLimit(ctx context.Context, c *terminal.Console, deployment *flags.Deployment) (job, error) {
	given, err := deployment.Graph.Network(deployment.Anchors)
	if err != nil {
		return nil, d.misfit(err)
	}
	weights, _, err := d.readFrom(ctx, c, "", given)
	if err != nil {
		return nil, err
	}
	anchors := deployment.Anchors
	if anchors == nil {
		for node := range weights.Anchors() {
			anchors = append(anchors, weights.Name(node))
		}
	}
	network, err := deployment.Graph.Network(anchors)
	if err != nil {
		return nil, d.misfit(err)
	}
	if err := d.admit(ctx, c, network); err != nil {
		return nil, err
	}
	weights, err = moved(weights, network)
	return keepingLimit(weights), d.misfit(err)
}

// admit checks that the output suits the network, and reads the network's channel.
func (d *designFlags) admit(ctx context.Context, c *terminal.Console, network *model.Network) (err error) {
	if err := c.AdmitWeights(network, d.outFile); err != nil {
		return err
	}
	d.options.Channel, err = d.channel.Read(ctx, c, d.linksFile(), network)
	return err
}

// readStart admits the network. It puts the weights of --from, if
// there are any, on the network and in the options.
func (d *designFlags) readStart(ctx context.Context, c *terminal.Console, network *model.Network) error {
	if err := d.admit(ctx, c, network); err != nil || d.from == "" {
		return err
	}
	weights, _, err := d.readFrom(ctx, c, "", network)
	if err != nil {
		return err
	}
	d.options.From, err = moved(weights, network)
	return d.misfit(err)
}

// readFrom reads the weights of --from, and a target for them if one is named. Weights
// with memory imply --memory, since the result must not be slower than they are.
// The network, if there is one, names the columns of a matrix that does not.
func (d *designFlags) readFrom(ctx context.Context, c *terminal.Console, target string, network *model.Network) (*model.Weights, *model.Problem, error) {
	opts, err := d.nodes.Apply(ctx, c.Reading(d.options.Threads), flags.ColumnsOf(network))
	if err != nil {
		return nil, nil, err
	}
	opts.Undirected = false // that flag is about the graph; weights always have a direction
	weights, problem, err := formats.ReadDesign(ctx, d.from, target, c.Sheets.For("from", opts))
	if err == nil && problem == nil && output.WeightsFormat(d.from) == formats.CSV {
		weights, err = withAnchorsByNumber(weights)
	}
	if err != nil || !weights.HasMemory() {
		return weights, problem, err
	}
	d.options.Memory = true
	return weights, problem, output.CheckHoldsMemory(d.out)
}

func (d *designFlags) misfit(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the weights in %s do not fit the network: %w", d.from, err)
}

// moved copies weights to a network by name. Unlike Weights.On it lets the network have
// more anchors, since a file of weights does not name the anchors that it leaves unused.
func moved(weights *model.Weights, network *model.Network) (*model.Weights, error) {
	onNetwork := model.NewWeights(network)
	if weights.HasMemory() {
		onNetwork.AddMemory()
	}
	for i := range network.Sensors() {
		name := network.SensorName(i)
		node, known := weights.Node(name)
		if !known || node < weights.Anchors() {
			return nil, exit.Usagef("the sensor %q has no weights; if it is an anchor, say so with --anchors", name)
		}
		sensor := node - weights.Anchors()
		for source, weight := range weights.Row(sensor) {
			if err := onNetwork.SetWeight(weights.Name(source), name, weight); err != nil {
				return nil, err
			}
		}
		if weights.HasMemory() {
			onNetwork.LagWeights()[i] = weights.LagWeights()[sensor]
		}
	}
	for i := range weights.Sensors() {
		if node, known := network.Node(weights.SensorName(i)); !known || node < network.Anchors() {
			return nil, exit.Usagef("%q has weights, but is not a sensor of the network", weights.SensorName(i))
		}
	}
	return onNetwork, nil
}
