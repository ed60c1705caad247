package matrices_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// saved reads a file that SciPy 1.10 or NumPy 1.24 wrote.
func saved(t testing.TB, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", name+".npz"))
	formatstest.Must(t, err)
	return string(data)
}

func TestNPZOfSciPy(t *testing.T) {
	const matrix = "[1 0 2 0 0 0; 0 0 0 3 0 -4.5; 5 6 0 0 0 0; 0 0 0 0 0 7]"
	cases := [][2]string{
		{formatstest.Gzipped(saved(t, "csr")), matrix},
		{saved(t, "csr")[:500], "matrix: the .npz archive is truncated"},
		{saved(t, "several"), `matrix: the .npz archive holds the arrays "A", "b"; save`},
	}
	for _, kind := range []string{"csr", "csc", "coo", "bsr", "dia", "stored", "dense"} {
		cases = append(cases, [2]string{saved(t, kind), matrix})
	}
	wantMatrices(t, cases)
}

// npz packs arrays without compression. An empty one is left out.
func npz(t testing.TB, arrays map[string]string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		if arrays[name] != "" {
			w, err := archive.CreateHeader(&zip.FileHeader{Name: name + ".npy"})
			formatstest.Must(t, err)
			fmt.Fprint(w, arrays[name])
		}
	}
	formatstest.Must(t, archive.Close())
	return file.String()
}

func vector(t testing.TB, values ...float64) string {
	return npy(t, 1, "<f8", "False", fmt.Sprint(len(values), ","), values)
}

func sparseKind(t testing.TB, kind string) string { return npy(t, 1, "|S3", "False", "", []byte(kind)) }

func TestNPZIsChecked(t *testing.T) {
	with := func(changes map[string]string) string {
		arrays := map[string]string{
			"format": sparseKind(t, "csr"), "shape": vector(t, 2, 2), "data": vector(t, 1, 2, 3), "indices": vector(t, 1, 1, 0), "indptr": vector(t, 0, 2, 3),
		}
		maps.Copy(arrays, changes)
		return npz(t, arrays)
	}
	type arrays = map[string]string
	wantMatrices(t, [][2]string{
		{with(nil), "[0 3; 3 0]"},
		{with(arrays{"format": sparseKind(t, "coo"), "coords": npy(t, 1, "<i4", "True", "2, 3", []int32{0, 0, 0, 1, 1, 0})}), "[1 2; 3 0]"},
		{with(arrays{"format": sparseKind(t, "lil")}), `matrix: the sparse format "lil" is unknown`},
		{with(arrays{"format": sparseKind(t, "bsr")}), "matrix: the blocks do not divide"},
		{with(arrays{"indptr": ""}), `matrix: the .npz archive lacks the array "indptr"`},
		{with(arrays{"indptr": vector(t, 0, 3, 2)}), "matrix: the arrays indptr, indices and data do not"},
		{with(arrays{"indices": vector(t, 1, 2, 0)}), `matrix: the array "indices" holds 2`},
		{with(arrays{"indices": vector(t, 1, math.NaN(), 0)}), `matrix: the array "indices" holds NaN`},
		{with(arrays{"data": vector(t, 1, 2, math.Inf(1))}), "matrix: the value in row 2, column 1 is +Inf"},
		{with(arrays{"data": npy(t, 1, "<f8", "False", "99999999999,", 1.0)}), `matrix: in the array "data": the .npy file is truncated`},
		{with(arrays{"shape": vector(t, 2, 4e8)}), "matrix: the matrix claims to be"},
		{with(arrays{"shape": vector(t, 2)}), "matrix: the sparse array must have two dimensions"},
		{with(arrays{"nodes": vector(t, 1)}), `matrix: in the array "nodes": there are 1 elements in place of 2`},
	})
}

func TestNPZCountsNodesFromZeroUnlessTheTargetDoesNot(t *testing.T) {
	path := npz(t, map[string]string{
		"format": sparseKind(t, "coo"), "shape": vector(t, 3, 3), "data": vector(t, 1, 1), "row": vector(t, 1, 2), "col": vector(t, 0, 1),
	})
	if got := formatstest.Sketch(formatstest.GraphFromText(t.Context(), path)); got != "0 1 2 | 0-1:1 1-2:1" {
		t.Error(got)
	}
	formatstest.WantAlike(t, "source,target\n1,2\n2,3\n", "node,1\n2,1\n3,1\n", map[string][2]string{"from 1": {path}})
	formatstest.WantAlike(t, "source,target\n0,1\n1,2\n", "node,0\n1,1\n2,1\n", map[string][2]string{"from 0": {path}})
}

// FuzzNPZ varies the arrays and packs them itself, since a changed archive only fails its checksum.
func FuzzNPZ(f *testing.F) {
	f.Add("csr", vector(f, 2, 2), vector(f, 1, 2), vector(f, 1, 0), vector(f, 0, 1, 2))
	f.Add("coo", vector(f, 2, 3), vector(f, 1, 2), vector(f, 1, 0), vector(f, 0, 2))
	f.Add("bsr", vector(f, 1, 2), npy(f, 1, "|i1", "True", "1, 1, 2", []int8{1, 2}), vector(f, 0), vector(f, 0, 1))
	f.Add("dia", vector(f, 2, 2), npy(f, 1, "|i1", "False", "1, 2", []int8{1, 2}), vector(f, -1), vector(f, 0))
	f.Fuzz(func(t *testing.T, kind, shape, data, first, second string) {
		file := npz(t, map[string]string{
			"format": sparseKind(t, kind), "shape": shape, "data": data,
			"indices": first, "row": first, "offsets": first, "indptr": second, "col": second,
		})
		formatstest.WantSteady(t, file, func(opts formats.Options) (string, error) {
			weights, _, err := formats.ReadDesign(t.Context(), "-", "", opts)
			if err != nil {
				return "", err
			}
			return fmt.Sprint(weights.Links()), nil
		})
	})
}
