package weights_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

type symmetricAnswer struct {
	Status, Rule string
	Factor       float64  `json:"convergence_factor"`
	Condition    float64  `json:"condition_number"`
	Bound        float64  `json:"lower_bound"`
	Rounds       float64  `json:"settling_rounds"`
	Nodes        []string `json:"limiting_sensors"`
	Warnings     []string
}

func symmetricJSON(t *testing.T, code int, line string) (a symmetricAnswer) {
	t.Helper()
	if err := json.Unmarshal([]byte(Expect(t, code, strings.Fields(line+" --json")...).Stdout), &a); err != nil {
		t.Fatal(err)
	}
	return a
}

// besideSmallGraphs moves to Xiao and Boyd's graph, an even ring, and Zhao's seven agents.
func besideSmallGraphs(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, rows := range map[string]string{
		"xiao.csv":   "source,target 1,2 2,3 3,4 1,5 2,8 2,4 5,6 5,7 3,7 4,8 6,7 7,8 2,7",
		"ring.csv":   "source,target 1,2 2,3 3,4 4,5 5,6 6,7 7,8 8,1",
		"apart.csv":  "source,target 1,2 2,3 3,1 4,5 5,6 6,7",
		"zhao.csv":   "source,target 1,2 1,3 4,6 5,7 2,4 3,5 1,4 1,5 2,7 3,6 6,7 4,5",
		"agents.csv": "node,x,y 1,2,0 2,1,1 3,1,-1 4,0,1 5,0,-1 6,-1,1 7,-1,-1",
	} {
		WriteFile(t, ".", name, strings.ReplaceAll(rows+" ", " ", "\n"))
	}
}

func TestFastestRulesGiveThePublishedFactors(t *testing.T) {
	besideSmallGraphs(t)
	for flags, want := range map[string]float64{
		"xiao.csv --rule fastest": 0.643331, "xiao.csv --rule fastest-mixing": 0.680961, "apart.csv --rule fastest": 1,
	} {
		got := symmetricJSON(t, exit.Done, "weights average --graph "+flags)
		if got.Status != "optimal" || math.Abs(got.Factor-want) > 1e-5 || got.Bound > got.Factor || got.Bound < want-1e-5 {
			t.Errorf("%s: got %+v, want %v", flags, got, want)
		}
	}
}

func TestAnalyzeAndSimulateAgreeWithAverage(t *testing.T) {
	besideSmallGraphs(t)
	for _, flags := range []string{"ring.csv --rule metropolis --memory", "xiao.csv --rule fastest --memory", "xiao.csv --rule fastest-mixing"} {
		got := symmetricJSON(t, exit.Done, "weights average --out w.csv --graph "+flags)
		analysis := symmetricJSON(t, exit.Done, "analyze --weights w.csv")
		if got.Rounds == 0 || got.Rounds != analysis.Rounds || math.Abs(got.Factor-analysis.Factor) > 1e-6 {
			t.Errorf("%s: got %+v, but analyze gives %+v", flags, got, analysis)
		}
		if run := symmetricJSON(t, exit.Done, "simulate --weights w.csv"); run.Status != "converged" {
			t.Errorf("%s: simulate gives %+v", flags, run)
		}
	}
}

func TestDefaultRuleConvergesOnAnEvenRing(t *testing.T) {
	besideSmallGraphs(t)
	got := symmetricJSON(t, exit.Done, "weights average --graph ring.csv")
	if got.Rule != "metropolis-hastings" || math.Abs(got.Factor-(1+math.Sqrt2)/3) > 1e-12 || len(got.Warnings) != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestTimeLimitKeepsAveragingWeights(t *testing.T) {
	besideSmallGraphs(t)
	got := symmetricJSON(t, exit.Stopped, "weights average --graph xiao.csv --rule fastest --time-limit 1ns --out w.csv")
	analysis := symmetricJSON(t, exit.Done, "analyze --weights w.csv")
	if got.Status != "stopped" || got.Factor >= 1 || math.Abs(got.Factor-analysis.Factor) > 1e-8 {
		t.Errorf("got %+v, and analyze gives %+v", got, analysis)
	}
}

func TestStressFiles(t *testing.T) {
	besideSmallGraphs(t)
	const stress = "weights stress --coords agents.csv --out p.csv --out-stress omega.csv --graph "
	before := ListDir(t, ".")
	if got := symmetricJSON(t, exit.Unreachable, stress+"apart.csv"); !slices.Equal(got.Nodes, []string{"1", "2", "3"}) || !slices.Equal(before, ListDir(t, ".")) {
		t.Errorf("got %+v, and the files %q", got, ListDir(t, "."))
	}
	got := symmetricJSON(t, exit.Done, stress+"zhao.csv")
	if math.Abs(got.Condition-4.26556) > 1e-5 || got.Bound > got.Condition || math.Abs(got.Factor-3.26556/5.26556) > 1e-5 {
		t.Errorf("got %+v", got)
	}
	sum := map[[2]string]float64{} // P + αΩ
	for file, scale := range map[string]float64{"p.csv": 1, "omega.csv": 2 / (1 + got.Condition)} {
		for _, row := range ReadCSV(t, file)[1:] {
			sum[[2]string{row[0], row[1]}] += scale * ParseFloat(t, row[2])
		}
	}
	for at, entry := range sum {
		if at[0] == at[1] {
			entry--
		}
		if math.Abs(entry) > 1e-8 || len(sum) != 7+2*12 {
			t.Errorf("P + αΩ − I has %v at %v, among %d entries", entry, at, len(sum))
		}
	}
}

func TestSymmetricSummariesFit(t *testing.T) {
	besideSmallGraphs(t)
	for line, want := range map[string]string{
		"average --graph ring.csv":                         "--memory would",
		"average --graph xiao.csv":                         "--rule fastest",
		"average --graph apart.csv --rule fastest":         "slowest component",
		"average --graph xiao.csv --rule fastest --memory": "at most 0.01% more",
		"stress --graph zhao.csv --coords agents.csv":      "at most 0.01% more",
	} {
		summary := Expect(t, exit.Done, strings.Fields("weights "+line)...).Stdout
		tooLong := func(line string) bool { return utf8.RuneCountInString(line) > 80 }
		if !strings.Contains(summary, want) || slices.ContainsFunc(strings.Split(summary, "\n"), tooLong) {
			t.Errorf("%s: want %q within 80 columns, but got\n%s", line, want, summary)
		}
	}
}

func TestAnalyzeAndSimulateRecogniseAStress(t *testing.T) {
	besideSmallGraphs(t)
	for _, memory := range []string{"", " --memory"} {
		designed := symmetricJSON(t, exit.Done, "weights stress --coords agents.csv --graph zhao.csv --out p.csv --out-stress omega.csv"+memory)
		var got struct {
			Formation struct {
				Status string
				Rate   float64
				Factor float64 `json:"convergence_factor"`
			}
		}
		for command, phrase := range map[string]string{"analyze": "yes, to the nearest affine image", "simulate": "converged after"} {
			if err := json.Unmarshal([]byte(Expect(t, exit.Done, command, "--weights", "p.csv", "--json").Stdout), &got); err != nil {
				t.Fatal(err)
			}
			if summary := Expect(t, exit.Done, command, "--weights", "p.csv").Stdout; !strings.Contains(summary, phrase) {
				t.Errorf("%s%s printed\n%s", command, memory, summary)
			}
			if warnings := symmetricJSON(t, exit.Done, command+" --weights omega.csv").Warnings; !strings.Contains(strings.Join(warnings, ""), "a stress matrix") {
				t.Errorf("%s of Ω itself warns %q", command, warnings)
			}
		}
		if f := got.Formation; f.Status != "converged" || f.Rate != f.Factor || math.Abs(f.Factor-designed.Factor) > 1e-6 {
			t.Errorf("got %+v, want the factor %v", f, designed.Factor)
		}
	}
}
