package recipes

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func TestTargetBeyondMemoryIsRefused(t *testing.T) {
	const half = 1 << 19 // of the nodes are anchors, for a target of 2 TiB
	names, positions := new(model.Names), mat.NewDense(2*half, 1, nil)
	for i := range 2 * half {
		names.Add(strconv.Itoa(i))
		positions.Set(i, 0, float64(i))
	}
	network, err := model.NewNetwork(names, half, nil, false)
	if err != nil {
		t.Fatal(err)
	}
	_, idw := IDW(t.Context(), network, positions, 2)
	_, _, barycentric := Barycentric(t.Context(), network, positions)
	_, _, harmonic := Harmonic(t.Context(), network, nil)
	for i, err := range []error{idw, barycentric, harmonic} {
		if want := []string{"needs 2 TiB", "needs 2 TiB", "needs 2 TiB"}[i]; !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
