package programs_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model/conic"
)

// randomProgram has every kind of bound, and empty rows and columns.
func randomProgram(seed uint64, cones int) *conic.Program {
	r, inf, p := rand.New(rand.NewPCG(seed, 1)), math.Inf(1), new(conic.Program)
	number := func() float64 { return math.Ldexp(r.NormFloat64(), r.IntN(20)-10) }
	bounds := func() (lower, upper float64) {
		a, b := float64(r.IntN(2))*number(), number()
		lower, upper = min(a, b), max(a, b)
		kind := [][2]float64{{lower, upper}, {lower, upper}, {a, a}, {a, inf}, {-inf, a}, {-inf, inf}}[r.IntN(6)]
		return kind[0], kind[1]
	}
	for range 1 + r.IntN(12) {
		lower, upper := bounds()
		p.AddVariable(float64(r.IntN(2))*number(), lower, upper)
	}
	for range cones {
		p.AddCone(number(), 1+r.IntN(3))
	}
	for range r.IntN(10) {
		var terms []conic.Term
		for j := range p.Variables {
			if r.IntN(4) == 0 {
				terms = append(terms, conic.Term{Var: j, Coef: number()})
			}
		}
		lower, upper := bounds()
		p.AddRow(lower, upper, terms...)
	}
	return p
}

// readCBF reads the keywords of linear and second-order cone programs.
func readCBF(t *testing.T, text io.Reader) *conic.Program {
	scan := func(into ...any) {
		_, err := fmt.Fscan(text, into...)
		formatstest.Must(t, err)
	}
	inf, p := math.Inf(1), new(conic.Program)
	spans := map[string][2]float64{"F": {-inf, inf}, "Q": {-inf, inf}, "L+": {0, inf}, "L-": {-inf, 0}, "L=": {0, 0}}
	var cones [][2]int // the first row and the size
	for {
		var keyword, word string
		var total, count, i, j int
		var v float64
		if _, err := fmt.Fscan(text, &keyword); err != nil {
			break
		}
		switch keyword {
		case "VER", "OBJSENSE":
			scan(&word)
			if word != "1" && word != "MIN" {
				t.Fatal(keyword, word)
			}
		case "VAR", "CON":
			scan(&total, &count)
		default:
			scan(&count)
		}
		for range count {
			switch keyword {
			case "VAR", "CON":
				scan(&word, &j)
				if word == "Q" {
					cones = append(cones, [2]int{len(p.Rows), j})
				}
				for total -= j; j > 0; j-- {
					if keyword == "VAR" {
						p.AddVariable(0, spans[word][0], spans[word][1])
					} else {
						p.AddRow(spans[word][0], spans[word][1])
					}
				}
			case "OBJACOORD":
				scan(&j, &v)
				p.Variables[j].Cost = v
			case "ACOORD":
				scan(&i, &j, &v)
				p.Rows[i].Terms = append(p.Rows[i].Terms, conic.Term{Var: j, Coef: v})
			case "BCOORD":
				scan(&i, &v)
				p.Rows[i].Lower, p.Rows[i].Upper = p.Rows[i].Lower-v, p.Rows[i].Upper-v
			default:
				t.Fatal("unknown keyword", keyword)
			}
		}
		if total != 0 {
			t.Fatalf("the domains of %s miss its size by %d", keyword, total)
		}
	}
	for _, cone := range cones {
		var members []int
		for _, row := range p.Rows[cone[0]:][:cone[1]] {
			if len(row.Terms) != 1 || row.Terms[0].Coef != 1 {
				t.Fatalf("a cone holds %v", row.Terms)
			}
			members = append(members, row.Terms[0].Var)
		}
		p.Cones = append(p.Cones, conic.Cone{Head: members[0], Tail: members[1:]})
	}
	return p
}

// statements is the set of a program's costs, inequalities and cones, however
// they are spread over rows and bounds. Numbers are printed in the given verb.
func statements(p *conic.Program, verb string) []string {
	set := map[string]bool{fmt.Sprint(p.Cones): true}
	show := func(v float64) string { return fmt.Sprintf(verb, v+0) } // −0 + 0 = 0
	add := func(lower, upper float64, terms ...conic.Term) {
		sum := ""
		for _, term := range terms {
			sum += fmt.Sprintf(" %s·x%d", show(term.Coef), term.Var)
		}
		for relation, bound := range map[string]float64{" ≥ ": lower, " ≤ ": upper} {
			if !math.IsInf(bound, 0) {
				set[sum+relation+show(bound)] = true
			}
		}
	}
	for j, v := range p.Variables {
		set[fmt.Sprint("cost ", j, " ", show(v.Cost))] = true
		add(v.Lower, v.Upper, conic.Term{Var: j, Coef: 1})
	}
	for _, row := range p.Rows {
		add(row.Lower, row.Upper, row.Terms...)
	}
	return slices.Sorted(maps.Keys(set))
}

func TestCBFReadsBackBitForBit(t *testing.T) {
	for seed := range uint64(300) {
		p := randomProgram(seed, int(seed%3))
		var text bytes.Buffer
		formatstest.Must(t, formats.WriteCBF(t.Context(), &text, p, nil))
		if got, want := statements(readCBF(t, &text), "%v"), statements(p, "%v"); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n got %q\nwant %q", seed, got, want)
		}
	}
}

func TestProgramWritersGuards(t *testing.T) {
	type writer func(context.Context, io.Writer, *conic.Program, iter.Seq[string]) error
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for marker, write := range map[string]writer{"* ": formats.WriteMPS, "# ": formats.WriteCBF} {
		p := randomProgram(1, 0)
		var plain, commented strings.Builder
		formatstest.Must(t, write(t.Context(), &plain, p, nil))
		formatstest.Must(t, write(t.Context(), &commented, p, slices.Values([]string{strings.Repeat("é\nENDATA\r\x00", 200)})))
		head, found := strings.CutSuffix(commented.String(), plain.String())
		if !found || head == "" {
			t.Errorf("comments changed the program:\n%s", &commented)
		}
		for line := range strings.Lines(head) {
			if !strings.HasPrefix(line, marker) || len(line) > 255 || strings.ContainsAny(line, "é\r\x00") {
				t.Errorf("unsafe comment %q", line)
			}
		}
		if err := write(cancelled, io.Discard, p, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
		if err := write(t.Context(), io.Discard, nil, nil); !errors.Is(err, conic.ErrInvalid) {
			t.Errorf("nil program: %v", err)
		}
		reader, closed := io.Pipe()
		formatstest.Must(t, reader.Close())
		if err := write(t.Context(), closed, p, nil); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("closed pipe: %v", err)
		}
	}
	if err := formats.WriteMPS(t.Context(), io.Discard, randomProgram(1, 1), nil); err == nil || !strings.Contains(err.Error(), "CBF") {
		t.Errorf("cones in MPS: %v", err)
	}
}
