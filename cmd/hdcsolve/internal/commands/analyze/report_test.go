package analyze_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

func TestAnalyzeReports(t *testing.T) {
	for name, c := range map[string]struct {
		weights, target, graph string
		want                   string // key=value, with numbers to six digits
	}{
		"chain": {"u,a,1 a,b,2 b,c,1", "a,1 b,2 c,3", "u,a b,a",
			"converges=true spectral_radius=0 rounds=3 settling_rounds=3 peak=2 settling_estimate=false constant_error=<nil> gain=4 norm_inf=2 dimension=1 steady_state_error=1 error_bound=1 " +
				"convergence_factor=<nil> only_real_links=false missing_links=[map[source:b_target:c]]"},
		"cut off": {"u,a,1 b,c,0.7 c,c,0.3 c,b,0.1 b,b,0.9", "a,1 b,1 c,1", "",
			"converges=false spectral_radius=1 rounds=<nil> gain=<nil> steady_state_error=<nil> error_bound=<nil>"},
		"rotation": {"u,a,1 a,a,0.6 b,a,-0.6 a,b,0.6 b,b,0.6", "a,0 b,0", "u,a a,b",
			"converges=true spectral_radius=0.848528 rounds=85 gain=<nil> steady_state_error=1.15385 error_bound=<nil> only_real_links=true"},
		"huge": {"u,a,1 b,a,1e300 a,b,-1e300", "a,1e100 b,1", "", "converges=false spectral_radius=1e+300"},
		"average": {"a,a,0.75 b,a,0.25 a,b,0.25 b,b,0.75", "", "",
			"converges=true reaches_average=true convergence_factor=0.5 rounds=20 settling_rounds=20 peak=1 dimension=0"},
		"biased":      {"a,a,0.5 b,a,0.5 a,b,0.25 b,b,0.75", "", "", "converges=true reaches_average=false convergence_factor=0.25"},
		"oscillating": {"a,b,1 b,a,1", "", "", "converges=false reaches_average=false convergence_factor=1 settling_rounds=<nil>"},
		"leaking":     {"u,a,0.9", "a,1", "", "constant_error=0.1"},
	} {
		dir, args := t.TempDir(), []string{"analyze"}
		for _, file := range [][3]string{{"weights", "source,target,weight", c.weights}, {"target", "node,u", c.target}, {"graph", "source,target", c.graph}} {
			if file[2] != "" {
				args = append(args, "--"+file[0], WriteFile(t, dir, file[0]+".csv", strings.ReplaceAll(file[1]+" "+file[2], " ", "\n")))
			}
		}
		if summary := Expect(t, exit.Done, args...).Stdout; strings.Contains(summary, "NaN") {
			t.Errorf("%s: %s", name, summary)
		}
		var got map[string]any
		if err := json.Unmarshal([]byte(Expect(t, exit.Done, append(args, "--json")...).Stdout), &got); err != nil {
			t.Fatal(err)
		}
		for pair := range strings.FieldsSeq(c.want) {
			key, want, _ := strings.Cut(pair, "=")
			value, present := got[key]
			text := strings.ReplaceAll(fmt.Sprint(value), " ", "_")
			if x, ok := value.(float64); ok {
				text = terminal.Number(x).String()
			}
			if !present || text != want {
				t.Errorf("%s: %s is %s, want %s", name, key, text, want)
			}
		}
	}
}

func TestAnalyzeHonoursDirection(t *testing.T) {
	dir := t.TempDir()
	args := []string{"analyze", "--weights", WriteFile(t, dir, "w.csv", "source,target,weight\nu,a,1\na,b,1\n"),
		"--graph", WriteFile(t, dir, "g.csv", "source,target\nu,a\nb,a\n")}
	for flag, want := range map[string]string{"--undirected": "all are in the graph", "--directed": "a to b"} {
		if got := Expect(t, exit.Done, append(args, flag)...).Stdout; !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", flag, got, want)
		}
	}
}

// The roots of z² = 0.5z − 0.25 have the modulus 0.5, and the limit is 0.75/(1 − 0.5 + 0.25).
func TestAnalyzeShowsMemory(t *testing.T) {
	dir := t.TempDir()
	weights := WriteFile(t, dir, "w.csv", "source,target,weight,lag\nu,a,0.75,0\na,a,0.5,0\na,a,-0.25,1\n")
	args := []string{"analyze", "--weights", weights, "--target", WriteFile(t, dir, "t.csv", "node,u\na,1\n")}
	if summary := Expect(t, exit.Done, args...).Stdout; !strings.Contains(summary, "\nmemory ") {
		t.Errorf("the summary is %s", summary)
	}
	report := strings.Join(strings.Fields(Expect(t, exit.Done, append(args, "--json")...).Stdout), "")
	for _, want := range []string{`"memory":true,`, `"spectral_radius":0.5,`, `"steady_state_error":0,`} {
		if !strings.Contains(report, want) {
			t.Errorf("%s lacks %s", report, want)
		}
	}
}
