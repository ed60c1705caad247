package formats_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// loadScript prints what each library finds in a folder, and has NetworkX save the graph again.
const loadScript = `
import json, sys, networkx as nx, numpy as np, scipy.io, scipy.sparse as sp
d = sys.argv[1]
csr, g = sp.load_npz(d + "/w.npz"), nx.read_graphml(d + "/w.graphml")
csr.check_format()
assert csr.format == "csr" and csr.has_canonical_format and type(g) is nx.DiGraph
sensors = [i for i, n in enumerate(g) if not g.nodes[n]["anchor"]]
found = [np.load(d + "/w.npy"), csr.toarray(), scipy.io.mmread(d + "/w.mtx").toarray(), nx.to_numpy_array(g).T[sensors]]
print(json.dumps({"Matrices": [m.tolist() for m in found], "Orders": [np.load(d + "/w.npz")["nodes"].tolist(), list(g)],
                  "Lags": nx.get_node_attributes(g, "lag_weight")}))
nx.write_graphml(g, d + "/again.graphml")
`

func pythonWithSciPy(t *testing.T) string {
	for _, python := range []string{os.Getenv("HDC_PYTHON"), "python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import scipy, networkx").Run() == nil {
			return python
		}
	}
	t.Skip("there is no Python with SciPy and NetworkX")
	return ""
}

func TestPythonLoadsTheWeights(t *testing.T) {
	type loaded struct {
		Matrices [][][]float64
		Orders   [][]string
		Lags     map[string]float64
	}
	python := pythonWithSciPy(t)
	for _, c := range []struct {
		nodes, order []string
		anchors      int
	}{{shuffledNumbers, numbersInOrder, 2}, {formatstest.AwkwardNames, formatstest.AwkwardNames, 0}} {
		dir := t.TempDir()
		plain, lagged := formatstest.RandomWeights(t, 5, c.nodes, c.anchors, false), formatstest.RandomWeights(t, 5, c.nodes, c.anchors, true)
		for _, format := range matrixFormats {
			formatstest.Must(t, os.WriteFile(filepath.Join(dir, "w"+string(format)), writtenAs(t, plain, format).Bytes(), 0o600))
		}
		formatstest.Must(t, os.WriteFile(filepath.Join(dir, "w.graphml"), writtenAs(t, lagged, formats.GraphML).Bytes(), 0o600))

		var matrix [][]float64
		lags := map[string]float64{}
		for i, target := range c.order[c.anchors:] {
			matrix = append(matrix, nil)
			for _, source := range c.order {
				matrix[i] = append(matrix[i], plain.Weight(source, target))
			}
			lags[lagged.SensorName(i)] = lagged.LagWeights()[i]
		}
		want := loaded{[][][]float64{matrix, matrix, matrix, matrix}, [][]string{c.order, c.order}, lags}

		var got loaded
		var complaints strings.Builder
		load := exec.CommandContext(t.Context(), python, "-c", loadScript, dir)
		load.Stderr = &complaints
		out, err := load.Output()
		if err != nil {
			t.Fatalf("%v\n%s", err, &complaints)
		}
		formatstest.Must(t, json.Unmarshal(out, &got))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("Python finds\n%v\nwant\n%v", got, want)
		}
		again, _, err := formats.ReadDesign(t.Context(), filepath.Join(dir, "again.graphml"), "", formats.Options{})
		formatstest.Must(t, err)
		wantSameWeights(t, formats.GraphML, again, lagged)
	}
}
