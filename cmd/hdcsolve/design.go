package main

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/design"
)

func designCommand() cli.Command {
	return cli.Command{
		Name:     "design",
		Synopsis: "NETWORK (--target FILE | --task TASK | --from FILE) [GOAL] [--out FILE]",
		Summary:  "find weights with little true error and few true rounds",
		Details: `NETWORK is --graph FILE, or --coords FILE with --radius R. In place of a
--target, give --anchors and a --task:

  harmonic   each sensor gets the mean of its neighbours, by the links' weights
  idw        shares of the anchors that fall with distance; needs --coords
  positions  each sensor finds its position from the anchors'; needs --coords

--from alone speeds up the weights in a file, and keeps their limit.

With no goal the weights are exact if they can be, in the fewest rounds found.
Otherwise they have the least error found that is no slower than the start.
A goal that is missed ends with exit code 4, and the best found is written.

To try weights tuned with --drop P, run hdcsolve simulate --drop P --hold.`,
		Examples: []string{
			"design --graph examples/graph.csv --target examples/target.csv --out weights.csv",
			"design --graph examples/graph.csv --task harmonic --anchors oven,boiler,sauna --memory --plot rounds.svg",
			"design --coords examples/meadow.csv --radius 35 --task positions --anchors west,east,north --drop 0.1",
			"design --from examples/weights.csv --out faster.csv",
		},
		Define: design.Define,
	}
}
