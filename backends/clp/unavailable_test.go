//go:build !(clp && cgo)

package clp_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
)

func TestSaysHowToGetCLP(t *testing.T) {
	_, readErr := clp.ReadMPS("any.mps")
	for _, err := range []error{readErr, backends.CheckAvailable(t.Context(), clp.Backend{})} {
		if !errors.Is(err, backends.ErrUnavailable) || !strings.Contains(err.Error(), "-tags clp") {
			t.Errorf("got %v", err)
		}
	}
}
