package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
)

func TestHelpFits80Columns(t *testing.T) {
	CheckWidth(t, "help")
	for _, cmd := range ListCommands(t) {
		CheckWidth(t, "help", cmd.Name)
	}
}

func TestSummariesFit80Columns(t *testing.T) {
	BesideExamples(t)
	dir := filepath.Join(strings.Repeat("a-long-folder/", 7), strings.Repeat("x", 90))
	if err := os.MkdirAll(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	name := func(i int) string { return fmt.Sprintf("%s%d", strings.Repeat("north-wing-", 1+i), i) }
	graph, coords := "source,target,owner\n", "node,x,y\n"
	for i := range 12 {
		graph += fmt.Sprintf("%s,%s,me\n", name(i), name((i+1)%12))
		coords += fmt.Sprintf("%s,%d,%d\n", name(i), i, i*i%7)
	}
	WriteFile(t, dir, "g.csv", graph)
	WriteFile(t, dir, "c.csv", coords)
	const network = " --graph DIR/g.csv --graph-columns source,target "
	const problem = network + "--target DIR/t.csv "
	expand := strings.NewReplacer("DIR", dir, "ANCHORS", name(0)+","+name(11))
	for _, line := range []string{
		"target idw --coords DIR/c.csv --anchors ANCHORS --out DIR/t.csv",
		"solve" + problem + "--epsilon 0.5 --out DIR/w.npy --out-sensors DIR/s.csv",
		"solve" + problem + "--norm 1",
		"solve" + problem + "--norm weighted --out DIR/w.csv",
		"front" + problem + "--norm weighted --points 3 --out DIR/f.csv",
		"design" + problem + "--effort 0.05 --memory --drop 0.1 --out DIR/d.csv",
		"analyze --weights DIR/w.csv" + problem,
		"simulate --weights DIR/d.csv --target DIR/t.csv --drop 0.123456 --noise 0.123456 --hold --out DIR/x.csv",
		"export" + problem + "--epsilon 0.5 --out DIR/p.mps",
		"weights average" + network + "--rule fastest --memory --out DIR/a.csv",
		"weights stress --coords DIR/c.csv --radius 99 --out-stress DIR/o.csv",
		"weights jacobi --matrix examples/matrix.mtx --rhs examples/rhs.txt --out DIR/j.csv",
		"invert --matrix examples/matrix.mtx --reorder --out DIR/i.mtx",
		"generate field --sensors 20 --anchors 3 --out DIR/field",
		"bench --graph DIR/field/graph.csv --target DIR/field/target.csv --backend simplex:front,native:whole --repeats 1",
		"backends",
		"version",
	} {
		CheckWidth(t, strings.Fields(expand.Replace(line))...)
	}
}
