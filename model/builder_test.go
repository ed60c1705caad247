package model_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func TestBuilderNamesEachMistake(t *testing.T) {
	start := func() *model.Builder { return new(model.Builder).Anchors("a", "b").Sensor("s", 1, 2) }
	for want, b := range map[string]*model.Builder{
		"at least one anchor":       new(model.Builder),
		`"s" was added twice`:       start().Sensor("s", 1, 2),
		`"a" was added twice`:       start().Sensor("a", 1, 2),
		`"t" has 1 target values`:   start().Sensor("t", 1),
		`"x" has a link`:            start().Link("s", "x"),
		`"t" for anchor "b" is NaN`: start().Sensor("t", 1, math.NaN()),
		"empty name":                start().Sensor("", 1, 2),
	} {
		if _, err := b.Build(); !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLinksAreMergedAndDirected(t *testing.T) {
	b := new(model.Builder).Link("t", "s").Link("s", "t").Link("s", "s").DirectedLink("a", "t").DirectedLink("s", "a")
	problem, err := b.Sensor("s", 1).Sensor("t", 2).Anchors("a").Build()
	if err != nil {
		t.Fatal(err)
	}
	if problem.Links() != 3 || !slices.Equal(problem.Hears(0), []int32{2}) || !slices.Equal(problem.Hears(1), []int32{0, 1}) {
		t.Errorf("s hears %v and t hears %v", problem.Hears(0), problem.Hears(1))
	}
	if err := model.NewWeights(problem.Network).SetWeight("a", "s", 1); !errors.Is(err, model.ErrInvalid) {
		t.Errorf("a weight on a missing link: %v", err)
	}
}

func TestFromGraphKeepsDirectionAndCopiesTheTarget(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(70), T: simple.Node(10)})
	g.SetEdge(simple.Edge{F: simple.Node(10), T: simple.Node(9)})
	target := mat.NewDense(2, 1, []float64{1, 2})
	problem, err := model.FromGraph(g, []int64{70}, target)
	if err != nil {
		t.Fatal(err)
	}
	target.Set(0, 0, 5)
	if problem.SensorName(0) != "9" || problem.TargetRow(0)[0] != 1 || !slices.Equal(problem.Hears(1), []int32{0}) {
		t.Errorf("sensor %s has the target %v", problem.SensorName(0), problem.TargetRow(0))
	}
	for _, anchors := range [][]int64{{1}, {70, 70}, {70, 10}, nil} {
		if _, err := model.FromGraph(g, anchors, target); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("anchors %v: %v", anchors, err)
		}
	}
}

func TestNamesSurviveGrowth(t *testing.T) {
	var names model.Names
	for i := range 5000 {
		names.Add(fmt.Sprint(i))
	}
	for i := range 5000 {
		if index, added := names.Add(fmt.Sprint(i)); index != i || added || names.At(i) != fmt.Sprint(i) {
			t.Fatalf("name %d is at %d", i, index)
		}
	}
	if _, known := names.Index("007"); known {
		t.Error("007 is taken for 7")
	}
}
