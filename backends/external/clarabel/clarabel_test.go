package clarabel_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external/clarabel"
	"github.com/hdc/hdc/backends/internal/plugintest"
)

func TestConformance(t *testing.T) { plugintest.Run(t, clarabel.Backend{}) }

func TestAMissingClarabelSaysHowToGetIt(t *testing.T) {
	t.Setenv("HDC_PYTHON", "no-such-python")
	err := backends.CheckAvailable(t.Context(), clarabel.Backend{})
	if !errors.Is(err, backends.ErrUnavailable) || !strings.Contains(err.Error(), "conda-forge clarabel") {
		t.Errorf("got %v", err)
	}
}
