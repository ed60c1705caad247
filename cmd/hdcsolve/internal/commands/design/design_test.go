package design_test

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

var (
	containment = " --graph " + Root + "/testdata/cases/containment/graph.csv "
	containedTo = " --target " + Root + "/testdata/cases/containment/target.csv "
	building    = " --graph " + ExampleGraph + " --anchors oven,boiler,sauna "
	meadow      = " --coords " + Root + "/examples/meadow.csv --radius 35 --anchors west,east,north "
)

// measured restates the JSON keys that design shares with analyze and simulate.
type measured struct {
	Error  *float64 `json:"steady_state_error"`
	Rounds *float64 `json:"settling_rounds"`
	Peak   float64
	Losses *float64 `json:"rounds_with_losses"`
}

type designed struct {
	measured
	Status                string
	Start                 measured
	Exact, Memory, Proven bool
	LeastRounds           int `json:"least_rounds"`
	Links                 int
	Unserved              []struct{ Node, Reason string }
	Warnings              []string

	OnlyRealLinks  bool `json:"only_real_links"`
	RoundsToSettle *int `json:"rounds_to_settle"`
}

// quickDesign designs with little effort, and returns the path of the weights too.
func quickDesign(t *testing.T, code int, line string, more ...string) (designed, string) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "weights.csv")
	return answerTo(t, code, "design --effort 0.2 "+line, append(more, "--out", out)...), out
}

func TestDesignReportsWhatAnalyzeFinds(t *testing.T) {
	for _, memory := range []bool{false, true} {
		line := containment + containedTo
		if memory {
			line += "--memory"
		}
		got, weights := quickDesign(t, exit.Done, line)
		checked := answerTo(t, exit.Done, "analyze"+containment+containedTo, "--weights", weights)
		if *checked.Rounds != *got.Rounds || math.Abs(checked.Peak-got.Peak) > 1e-6*got.Peak || *checked.Error > 1e-6 || !checked.OnlyRealLinks {
			t.Errorf("%s: %v rounds and a peak of %v; analyze finds %v and %v, and an error of %v", line, *got.Rounds, got.Peak, *checked.Rounds, checked.Peak, *checked.Error)
		}
		if got.Status != "found" || !got.Exact || !got.Proven || got.Memory != memory || got.LeastRounds != 10 || 2**got.Rounds > *got.Start.Rounds {
			t.Errorf("%s: %+v, in %v rounds from %v", line, got, *got.Rounds, *got.Start.Rounds)
		}
		if hasLag := slices.Contains(ReadCSV(t, weights)[0], "lag"); hasLag != memory {
			t.Errorf("%s: the header is %q", line, ReadCSV(t, weights)[0])
		}
	}
}

func TestDesignTasksReachWhatTargetWrites(t *testing.T) {
	for _, c := range []struct{ task, target, flags string }{
		{"harmonic", "harmonic", building},
		{"idw", "idw", meadow + "--power 3"},
		{"positions", "barycentric", meadow},
	} {
		target := filepath.Join(t.TempDir(), "target.csv")
		answerTo(t, exit.Done, "target "+c.target+c.flags, "--out", target)
		got, weights := quickDesign(t, exit.Done, "--task "+c.task+c.flags)
		checked := answerTo(t, exit.Done, "analyze", "--weights", weights, "--target", target)
		if math.Abs(*checked.Error-*got.Error) > 1e-6 || c.task != "idw" && !got.Exact {
			t.Errorf("%s: the error is %v, and analyze finds %v", c.task, *got.Error, *checked.Error)
		}
	}
}

func TestDesignFromKeepsTheLimitOrStartsThere(t *testing.T) {
	dir := t.TempDir()
	slow, target := filepath.Join(dir, "diloc.csv"), filepath.Join(dir, "target.csv")
	answerTo(t, exit.Done, "weights diloc"+meadow, "--out", slow)
	answerTo(t, exit.Done, "target barycentric"+meadow, "--out", target)
	before := answerTo(t, exit.Done, "analyze", "--weights", slow)
	for _, c := range []struct {
		args      []string
		moreLinks bool
	}{
		{nil, false},
		{[]string{"--target", target}, false},
		{strings.Fields("--coords " + Root + "/examples/meadow.csv --radius 35"), true},
		{strings.Fields(meadow + "--task positions"), true},
	} {
		got, weights := quickDesign(t, exit.Done, "--memory", append(c.args, "--from", slow)...)
		after := answerTo(t, exit.Done, "analyze", "--weights", weights, "--target", target)
		if *after.Error > 1e-6 || *after.Rounds >= *before.Rounds || *got.Start.Rounds != *before.Rounds || (got.Links > before.Links) != c.moreLinks {
			t.Errorf("%q: an error of %v, and %v rounds on %d links, from %v; diloc has %v on %d",
				c.args, *after.Error, *after.Rounds, got.Links, *got.Start.Rounds, *before.Rounds, before.Links)
		}
	}
}

func TestDesignFromWeightsWithMemoryKeepsIt(t *testing.T) {
	first, weights := quickDesign(t, exit.Done, building+"--task harmonic --memory")
	second, _ := quickDesign(t, exit.Done, building, "--from", weights)
	if !second.Memory || *second.Start.Rounds != *first.Rounds || *second.Rounds > *first.Rounds {
		t.Errorf("%v rounds became a start of %v and a result of %v", *first.Rounds, *second.Start.Rounds, *second.Rounds)
	}
	Expect(t, exit.Invalid, "design", "--from", weights, "--out", filepath.Join(t.TempDir(), "w.mtx"))
}

func TestDesignForLossesSettlesSoonerUnderThem(t *testing.T) {
	got, tuned := quickDesign(t, exit.Done, containment+containedTo+"--drop 0.2")
	certified := filepath.Join(t.TempDir(), "certified.csv")
	answerTo(t, exit.Done, "solve --norm weighted"+containment+containedTo, "--out", certified)
	simulate := func(weights string) float64 {
		run := answerTo(t, exit.Done, "simulate --drop 0.2 --hold --rounds 1000", "--weights", weights)
		if run.RoundsToSettle == nil {
			t.Fatalf("%s does not settle", weights)
		}
		return float64(*run.RoundsToSettle)
	}
	before, after := simulate(certified), simulate(tuned)
	if after >= before || after > 2**got.Losses || after < *got.Losses/2 {
		t.Errorf("%v rounds became %v, and design says %v", before, after, *got.Losses)
	}
}

func TestDesignWritesTheBestOfAMissedGoal(t *testing.T) {
	// The sensors form a chain, and so cannot tell the three anchors apart.
	dir := t.TempDir()
	graph := WriteFile(t, dir, "graph.csv", "source,target\na,s\nb,s\nc,s\ns,t\n")
	target := WriteFile(t, dir, "target.csv", "node,a,b,c\ns,1,0,0\nt,0,1,0\n")
	got, weights := quickDesign(t, exit.Stopped, "--directed --max-error 0.001", "--graph", graph, "--target", target)
	checked := answerTo(t, exit.Done, "analyze", "--weights", weights, "--target", target)
	if got.Status != "stopped" || got.Exact || math.Abs(*got.Error-*checked.Error) > 1e-9 {
		t.Errorf("%+v with an error of %v; analyze finds %v", got, *got.Error, *checked.Error)
	}
}

func TestDesignWritesTheBestAtTheTimeLimit(t *testing.T) {
	weights := filepath.Join(t.TempDir(), "weights.csv")
	got := answerTo(t, exit.Stopped, "design --effort 1000 --time-limit 2s"+containment+containedTo, "--out", weights)
	if checked := answerTo(t, exit.Done, "analyze", "--weights", weights); got.Status != "stopped" || *checked.Rounds != *got.Rounds {
		t.Errorf("%s with %v rounds; analyze finds %v", got.Status, *got.Rounds, *checked.Rounds)
	}
}

func TestDesignIsTheSameOnAnyThreads(t *testing.T) {
	line := containment + containedTo + "--memory --threads "
	_, one := quickDesign(t, exit.Done, line+"1")
	_, two := quickDesign(t, exit.Done, line+"2")
	if ReadFile(t, one) != ReadFile(t, two) {
		t.Error("the weights differ")
	}
}

func TestDesignNamesTheUnservedWithinEightyColumns(t *testing.T) {
	dir := t.TempDir()
	coords := WriteFile(t, dir, "coords.csv", ReadFile(t, Root+"/examples/meadow.csv")+"hermit,500,500\n")
	line, plot := "--task positions --radius 35 --anchors west,east,north --drop 0.1", filepath.Join(dir, "rounds.svg")
	got, _ := quickDesign(t, exit.Done, line, "--coords", coords, "--plot", plot)
	if len(got.Unserved) != 1 || got.Unserved[0].Node != "hermit" || got.Unserved[0].Reason == "" || !got.Exact {
		t.Errorf("got %+v", got)
	}
	if picture := ReadFile(t, plot); !strings.Contains(picture, "found, rounds: ") || !strings.Contains(picture, "start (") {
		t.Error("the plot lacks a curve")
	}
	summary := Expect(t, exit.Done, append(strings.Fields("design --effort 0.2 "+line), "--coords", coords)...).Stdout
	if !strings.Contains(summary, "unserved   hermit: ") || !strings.Contains(summary, "found, exact; convergence is proved") || strings.Contains(summary, "optimal") {
		t.Errorf("the summary is\n%s", summary)
	}
	for _, row := range strings.Split(summary, "\n") {
		if utf8.RuneCountInString(row) > 80 {
			t.Errorf("too long: %s", row)
		}
	}
}

// answerTo runs the words of a line, followed by more arguments, under --json.
func answerTo(t *testing.T, code int, line string, more ...string) (got designed) {
	t.Helper()
	stdout := Expect(t, code, slices.Concat(strings.Fields(line), more, []string{"--json"})...).Stdout
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatalf("%s: %v in %q", line, err, stdout)
	}
	return got
}
