package matpower_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// grid has an open branch, a transformer, and parallel branches that are listed both ways round.
const grid = `function mpc = grid
%GRID  it's a made-up case; mpc.bus = [ 1 ];
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [ % numbers need not rise
	10	3	0	0	0	0	1	1	0	20	1	1.1	0.9;
	2	1	0	0	0	0	1	1	0	20	1	1.1	0.9;
	3	1	0	0	0	0	1	1	0	20	1	1.1	0.9;
	9	2	0	0	0	0	1	1	0	20	1	1.1	0.9;
];
mpc.gen = [
	10	0	0	Inf	-Inf	1	100	1	0	0;
	3	0	0	0	0	1	100	0	0	0;
	9	0	0	0	0	1	100	1	0	0;
	10	0	0	0	0	1	100	1	0	0;
];
mpc.branch = [
	10	2	0.01	0.25	0	0	0	0	0	0	1;
	2	10	0.01	0.25	0	0	0	0	0	0	1;
	2	3	0.01	0.25	0	0	0	0	2	0	1;
%	2	9	0.01	0.25	0	0	0	0	0	0	1;
	3	9	0.01	-0.125	0	0	0	0	0	0	1;
	9	10	0.01	0.5	0	0	0	0	0	0	0;
];
mpc.bus_name = { 'it''s 50% ]'; "b;" };
`

const gridAsRead = "10 2 3 9 | 10-2:8 2-3:2 3-9:-8 [9 10]"

func describe(ctx context.Context, opts formats.Options) (string, error) {
	g, err := formats.ReadGraph(ctx, "-", opts)
	if err != nil {
		return "", err
	}
	return fmt.Sprint(formatstest.Sketch(g, nil), " ", g.Anchors), nil
}

func TestSpellingsOfACase(t *testing.T) {
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(grid) }
	for name, text := range map[string]string{
		"as it is":       grid,
		"gzipped":        formatstest.Gzipped(grid),
		"CRLF":           replaced("\n", "\r\n"),
		"commas":         replaced("\n\t", "\n", "\t", ", "),
		"no semicolons":  replaced(";\n", "\n"),
		"a script":       replaced("function mpc = grid", "clear; clc"),
		"another name":   replaced("mpc", "net"),
		"version 1":      replaced("function mpc", "function [baseMVA, bus, gen, branch]", "mpc.", ""),
		"continued rows": replaced("\t20\t", " ... kV\n20 "),
		"arithmetic":     replaced("0.25", "1/sqrt(2^4)"),
		"block comment":  grid + "%{\nmpc.branch(1, 4) = 7;\n%}\n",
		"after return":   grid + "return;\nmpc.branch = [];\n",
		"other columns":  grid + "define_constants;\nif x == 1, k = find(y'); mpc.gen(k, PMIN) = mpc.gen(k, PG); end\nend",
	} {
		if got, err := describe(t.Context(), formatstest.Piped(text)); got != gridAsRead {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestCodeIsRunOrRefused(t *testing.T) {
	const refused = "savecase"
	const ohms = "[F, T, R, ...\n X] = idx_brch;\nkV = mpc.bus(1, 10);\nmpc.branch(:, [R X]) = mpc.branch(:, [R X]) / (kV^2 / mpc.baseMVA);"
	for code, want := range map[string]string{
		ohms:                                                        "| 10-2:32 2-3:8 3-9:-32 [",
		"mpc.branch(5, 11) = 1;":                                    "3-9:-8 9-10:2 [",
		"mpc.gen(:, 8) = 1;":                                        "[3 9 10]",
		"mpc.bus(4, 2) = 4;":                                        "10 2 3 | 10-2:8 2-3:2 [10]",
		"mpc.branch(:, 4) = -2^2 * 2^-1 + 3;":                       "| 10-2:2 2-3:0.5 3-9:1 [",
		"mpc.branch(:, 4) = mpc.branch(:, 4) + 1;":                  refused,
		"mpc.branch(:, 4) = mpc.branch(:, 4) * 2 + 1;":              refused,
		"mpc.branch(:, 4) = mpc.branch(:, 3);":                      refused,
		"mpc.branch(:, 4) = mpc.branch(:, 4) * z;":                  refused,
		"mpc.branch(2, :) = [];":                                    refused,
		"mpc.branch(:, 3) = [];":                                    refused,
		"mpc.branch(6, 3) = 1;":                                     refused,
		"mpc.branch(7) = 1;":                                        refused,
		"mpc.branch(1:2, 11) = 0;":                                  refused,
		"mpc.branch = [mpc.branch; 2 9 0 1 0 0 0 0 0 0 1];":         refused,
		"mpc.branch = mpc.branch';":                                 refused,
		"mpc.('branch') = [];":                                      refused,
		"mpc = ext2int(mpc);":                                       refused,
		"[mpc, ok] = runpf(mpc);":                                   refused,
		"open_lines;":                                               refused,
		"eval('mpc.branch(1, 11) = 0');":                            refused,
		"if a, mpc.branch(1, 11) = 0; end":                          refused,
		"if a mpc.branch(1, 11) = 0; end":                           refused,
		"if a, return, end\nmpc.branch(1, 11) = 0;":                 refused,
		"z = 2; if a, z = 3; end\nmpc.branch(:, 4) = z;":            refused,
		"z = 2; z += 1; mpc.branch(:, 4) = z;":                      refused,
		"k = 3; for k = 1:4, end\nmpc.branch(:, k) = 0;":            refused,
		"mpc.bus(:, 10) = f(1); mpc.branch(:, 4) = mpc.bus(1, 10);": refused,
		"mpc.branch(:, 4) = " + strings.Repeat("(", 300) + "1":      "nested too deep",
		"mpc.branch = [1 2 0 1 0 0 0 0 0 0 1];":                     "stdin:26: bus 1 has no row",
		"mpc.branch = [10 2 0 1];":                                  "needs at least 11",
		"mpc.branch = [10 2 0 NaN 0 0 0 0 0 0 1];":                  "column 4",
		"mpc.branch = [10 2 0 1 - 2 0 0 0 0 0 0 1];":                `"-" is not a number`,
		"mpc.bus = [1 1\n2 1 1];":                                   "stdin:27: the matrix has 2 columns",
		"mpc.bus = [1 1; 1 1];":                                     "listed twice",
		"mpc.bus = [1.5 1];":                                        "not whole",
		"mpc.bus = [1 1":                                            "truncated",
	} {
		got, err := describe(t.Context(), formatstest.Piped(grid+code))
		if !strings.Contains(fmt.Sprint(got, err), want) {
			t.Errorf("%s: got %s, %v\nwant %s", code, got, err, want)
		}
	}
}

func TestGeneratorsAreTheAnchorsOfANamelessTarget(t *testing.T) {
	formatstest.WantAlike(t, grid, "node,9,10\n2,0.1,0.9\n3,0.7,0.3\n", map[string][2]string{"bare": {"", "0.1 0.9\n0.7 0.3\n"}})
}

func TestReadingEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := formats.ReadGraph(ctx, formatstest.Save(t, grid, "").Graph, formats.Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzCase(f *testing.F) {
	seeds := []string{grid, grid + "[A, B] = idx_brch; mpc.branch(:, [A B]) = mpc.branch(:, [A B]) * (1 + mpc.bus(1, 3));", "mpc.bus=[];mpc.branch=[];mpc.bus(:,1)=1"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) { return describe(t.Context(), opts) })
}
