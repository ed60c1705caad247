package formats

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// wantSteady reads text with one thread and with three, and wants the same
// result, or the same *Error.
func wantSteady(t *testing.T, text string, read func(Options) (string, error)) {
	var outcomes []string
	for _, threads := range []int{1, 3} {
		outcome, err := read(Options{Stdin: strings.NewReader(text), Threads: threads})
		if bad, ok := errors.AsType[*Error](err); err != nil && (!ok || bad.File == "") {
			t.Fatalf("%T names no file: %v", err, err)
		}
		outcomes = append(outcomes, fmt.Sprint(outcome, err))
	}
	if outcomes[0] != outcomes[1] {
		t.Fatalf("the threads matter: %q", outcomes)
	}
}

func fuzzText(f *testing.F, seeds []string, read func(*testing.T, Options) (string, error)) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		wantSteady(t, text, func(opts Options) (string, error) { return read(t, opts) })
	})
}

func FuzzGraphTable(f *testing.F) {
	seeds := []string{smallGraph, "Title\n\"a\";b;0,5\n", ",a,b\na,0,1\nb,1,0\n", "0 1 0\n1 0 1\n0 1 0\n", "% asym\n1 2 {}\n", "from,to,type\na,b,directed\n", "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n"}
	fuzzText(f, seeds, func(t *testing.T, opts Options) (string, error) {
		g, err := ReadGraph(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		for _, l := range g.Links {
			if g.Names.At(int(l.Source)) == "" || g.Names.At(int(l.Target)) == "" || g.Weights != nil && len(g.Weights) != len(g.Links) {
				t.Fatalf("malformed: %+v", g)
			}
		}
		return fmt.Sprint(g.Names.Len(), g.Links, g.Weights, g.Directed), nil
	})
}

func FuzzProblem(f *testing.F) {
	f.Add(smallGraph, smallTarget)
	f.Add("1 2\n2 3\n", "# 1\n0.5\n1\n")
	f.Add("a s\ns t\n", "Title\n;Node;a\n0;s;0,5\n1;t;1\n")
	f.Add("a s\ns t\n", "a\ns 1\nt 2\n")
	path := save(f, "", "").Target
	f.Fuzz(func(t *testing.T, graph, target string) {
		must(t, os.WriteFile(path, []byte(target), 0o600))
		wantSteady(t, graph, func(opts Options) (string, error) {
			problem, err := ReadProblem(t.Context(), "-", path, opts)
			if err != nil {
				return "", err
			}
			return describe(problem), nil
		})
	})
}

func FuzzCoordinates(f *testing.F) {
	seeds := []string{"node,x,y\na,1,2\n", "\"0\r0,,", "node,\"x\n", "7 1.5 2\n3 4 5\n", "Y;id;X\n2;7;1,5\n", "index,sensor_id,lat,lon,room\n0,7,2,1.5,hall\n"}
	fuzzText(f, seeds, func(t *testing.T, opts Options) (string, error) {
		got, err := ReadCoordinates(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		if rows, axes := got.Values.Dims(); rows != got.Names.Len() || axes != len(got.Columns) || axes > 3 {
			t.Fatalf("malformed: %+v", got)
		}
		return fmt.Sprint(got.Columns, got.Values), nil
	})
}

func FuzzWeights(f *testing.F) {
	seeds := []string{"source,target,weight\na,s,0.5\ns,s,1\nt,t,0\n", "1 2 0,5\n", ",a,s\na,0,0\ns,1,2\n"}
	fuzzText(f, seeds, func(t *testing.T, opts Options) (string, error) {
		weights, _, err := ReadDesign(t.Context(), "-", "", opts)
		if err != nil {
			return "", err
		}
		var text bytes.Buffer
		must(t, WriteWeights(t.Context(), &text, weights, WriteOptions{Threads: 1}))
		if again, _, err := ReadDesign(t.Context(), "-", "", piped(text.String())); err != nil || again.Sensors() != weights.Sensors() {
			t.Fatalf("%q does not read back: %v", &text, err)
		}
		return text.String(), nil
	})
}

// rewriteMatrix wants a small matrix to survive being written and read again.
func rewriteMatrix(t *testing.T, opts Options) (string, error) {
	m, err := ReadMatrix(t.Context(), "-", opts)
	if err != nil {
		return "", err
	}
	var text bytes.Buffer
	must(t, WriteMatrix(t.Context(), &text, m))
	if rows, cols := m.Dims(); rows*cols < 1000 {
		if again, err := ReadMatrix(t.Context(), "-", piped(text.String())); err != nil || !mat.Equal(again, m) {
			t.Fatalf("%q does not read back: %v", &text, err)
		}
	}
	return text.String(), nil
}

func FuzzMatrixMarket(f *testing.F) {
	const banner = "%%MatrixMarket matrix "
	fuzzText(f, []string{
		banner + "coordinate real general\n2 3 2\n1 1 1e308\n2 3 -1\n", banner + "coordinate pattern symmetric\n% note\n2 2 1\n2 1\n",
		banner + "array integer skew-symmetric\n3 3\n1\n2\n3\n", banner + "coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308\n",
	}, rewriteMatrix)
}

func FuzzNPY(f *testing.F) {
	var seeds []string
	for _, array := range [][3]string{{"<f8", "False", "1, 2"}, {">f4", "True", "2, 2"}, {"<i2", "False", "8,"}} {
		header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", array[0], array[1], array[2])
		seeds = append(seeds, npyMagic+string([]byte{1, 0, byte(len(header)), 0})+header+"0123456789abcdef")
	}
	fuzzText(f, seeds, rewriteMatrix)
}
