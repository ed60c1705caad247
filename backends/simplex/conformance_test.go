package simplex_test

import (
	"testing"

	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/simplex"
)

func TestConformance(t *testing.T) { backendtest.Run(t, simplex.Backend{}) }
