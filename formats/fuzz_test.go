package formats_test

import (
	"bytes"
	"os"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func FuzzProblem(f *testing.F) {
	f.Add(formatstest.SmallGraph, formatstest.SmallTarget)
	f.Add("1 2\n2 3\n", "# 1\n0.5\n1\n")
	f.Add("a s\ns t\n", "Title\n;Node;a\n0;s;0,5\n1;t;1\n")
	f.Add("a s\ns t\n", "a\ns 1\nt 2\n")
	path := formatstest.Save(f, "", "").Target
	f.Fuzz(func(t *testing.T, graph, target string) {
		formatstest.Must(t, os.WriteFile(path, []byte(target), 0o600))
		formatstest.WantSteady(t, graph, func(opts formats.Options) (string, error) {
			problem, err := formats.ReadProblem(t.Context(), "-", path, opts)
			if err != nil {
				return "", err
			}
			return formatstest.Describe(problem), nil
		})
	})
}

func FuzzWeights(f *testing.F) {
	seeds := []string{"source,target,weight\na,s,0.5\ns,s,1\nt,t,0\n", "1 2 0,5\n", ",a,s\na,0,0\ns,1,2\n"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		weights, _, err := formats.ReadDesign(t.Context(), "-", "", opts)
		if err != nil {
			return "", err
		}
		var text bytes.Buffer
		formatstest.Must(t, formats.WriteWeights(t.Context(), &text, weights, formats.WriteOptions{Threads: 1}))
		if again, _, err := formats.ReadDesign(t.Context(), "-", "", formatstest.Piped(text.String())); err != nil || again.Sensors() != weights.Sensors() {
			t.Fatalf("%q does not read back: %v", &text, err)
		}
		return text.String(), nil
	})
}
