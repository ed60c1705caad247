package formats_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

func saveProblem(t testing.TB, problem *model.Problem, threads int) formatstest.Inputs {
	var graph, target strings.Builder
	formatstest.Must(t, formats.WriteGraph(t.Context(), &graph, problem.Network, formats.WriteOptions{Threads: threads}))
	formatstest.Must(t, formats.WriteTarget(t.Context(), &target, problem, formats.WriteOptions{Threads: threads}))
	files := formatstest.Save(t, graph.String(), target.String())
	files.Threads = threads
	return files
}

// awkwardProblem spans many blocks, with names that need quoting or escaping.
func awkwardProblem(t *testing.T) *model.Problem {
	const nodes, anchors = 20_000, 3
	forms := []string{"=%d", "a,%d", "\"%d\"", "x\n%d\r\n", "'=%d", "-%d", " é%d ", "'%d", "00%d", "#%d", "%% %d", "%d;\t"}
	random, names := rand.New(rand.NewPCG(3, 4)), new(model.Names)
	var links []model.Link
	for i := range nodes {
		names.Add(fmt.Sprintf(forms[i%len(forms)], i))
		links = append(links, model.Link{Source: int32(i), Target: random.Int32N(nodes)}, model.Link{Source: int32(i), Target: random.Int32N(nodes)})
	}
	network, err := model.NewNetwork(names, anchors, links, false)
	formatstest.Must(t, err)
	target := mat.NewDense(nodes-anchors, anchors, nil)
	target.Apply(func(_, _ int, _ float64) float64 { return math.Ldexp(random.NormFloat64(), random.IntN(1400)-1070) }, target)
	problem, err := model.NewProblem(network, target)
	formatstest.Must(t, err)
	return problem
}

func TestProblemRoundTrip(t *testing.T) {
	want := awkwardProblem(t)
	for _, threads := range []int{1, 5} {
		got, err := saveProblem(t, want, threads).Read(t.Context())
		formatstest.Must(t, err)
		if !mat.Equal(got.Target(), want.Target()) || got.Name(0) != want.Name(0) {
			t.Fatal("the target changed")
		}
		for i := range want.Sensors() {
			if got.SensorName(i) != want.SensorName(i) || !slices.Equal(got.Hears(i), want.Hears(i)) {
				t.Fatalf("sensor %q changed", want.SensorName(i))
			}
		}
	}
}

func TestWrittenText(t *testing.T) {
	in, err := formatstest.Save(t, "source,target\n=a,\"s\n1\"\n", "node,=a\n\"s\n1\",1\nt,2\n").Read(t.Context())
	formatstest.Must(t, err)
	weights := model.NewWeights(in.Network)
	weights.LinkWeights(0)[0], weights.SelfWeights()[0] = 1.0/3, -1e-300
	var out bytes.Buffer
	expect := func(err error, want string) {
		t.Helper()
		if err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", &out, err, want)
		}
		out.Reset()
	}
	expect(formats.WriteWeights(t.Context(), &out, weights, formats.WriteOptions{}),
		"source,target,weight\n'=a,\"s\n1\",0.3333333333333333\n\"s\n1\",\"s\n1\",-1e-300\nt,t,0\n")
	expect(formats.WriteWeightsMatrix(t.Context(), &out, weights, formats.WriteOptions{}), "%%MatrixMarket matrix coordinate real general\n"+
		"% [B | P]: row i is the sensor of column 1+i, and holds its weight on each node.\n% The columns, in order:\n"+
		"% anchor 1 \"=a\"\n% sensor 2 \"s\\n1\"\n% sensor 3 \"t\"\n2 3 2\n1 1 0.3333333333333333\n1 2 -1e-300\n")
	expect(formats.WriteCoordinates(t.Context(), &out, weights.Network, mat.NewDense(3, 1, []float64{1, 2, 3}), formats.WriteOptions{}),
		"node,x\n'=a,1\n\"s\n1\",2\nt,3\n")
}

type fullDisk struct{ writes int }

func (d *fullDisk) Write(p []byte) (int, error) {
	d.writes--
	if d.writes < 0 {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}

func TestWriteFailures(t *testing.T) {
	if err := formats.WriteTarget(t.Context(), &fullDisk{2}, awkwardProblem(t), formats.WriteOptions{Threads: 3}); err != io.ErrClosedPipe {
		t.Errorf("failing writer: %v", err)
	}
	files := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget)
	files.Directed = true
	in, err := files.Read(t.Context())
	formatstest.Must(t, err)
	weights := model.NewWeights(in.Network)
	weights.SelfWeights()[1] = math.NaN()
	for i, err := range []error{
		formats.WriteGraph(t.Context(), io.Discard, weights.Network, formats.WriteOptions{}),
		formats.WriteWeights(t.Context(), io.Discard, weights, formats.WriteOptions{}),
		formats.WriteCoordinates(t.Context(), io.Discard, weights.Network, mat.NewDense(1, 2, nil), formats.WriteOptions{}),
	} {
		if !errors.Is(err, model.ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestWeightsRoundTrip(t *testing.T) {
	problem := awkwardProblem(t)
	want := model.NewWeights(problem.Network)
	for i := 0; i < want.Sensors(); i += 2 {
		copy(want.LinkWeights(i), problem.TargetRow(i)[1:])
		want.SelfWeights()[i] = problem.TargetRow(i)[0]
	}
	var table, matrix, target strings.Builder
	formatstest.Must(t, errors.Join(formats.WriteWeights(t.Context(), &table, want, formats.WriteOptions{}), formats.WriteWeightsMatrix(t.Context(), &matrix, want, formats.WriteOptions{}), formats.WriteTarget(t.Context(), &target, problem, formats.WriteOptions{})))
	for _, text := range []string{table.String(), matrix.String()} {
		files := formatstest.Save(t, text, target.String())
		for _, targetPath := range []string{"", files.Target} {
			got, _, err := formats.ReadDesign(t.Context(), files.Graph, targetPath, formats.Options{})
			formatstest.Must(t, err)
			if got.Sensors() != want.Sensors() {
				t.Fatalf("%d sensors, want %d", got.Sensors(), want.Sensors())
			}
			for i := range want.Sensors() {
				for node, weight := range want.Row(i) {
					if read := got.Weight(want.Name(node), got.SensorName(i)); read != weight {
						t.Fatalf("the weight from %q to %q is %v, want %v", want.Name(node), want.SensorName(i), read, weight)
					}
				}
			}
		}
	}
}
