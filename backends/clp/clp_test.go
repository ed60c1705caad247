package clp_test

import (
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/clp"
)

func TestConformance(t *testing.T) { backendtest.Run(t, clp.Backend{}) }

func TestRegistered(t *testing.T) {
	if b, err := backends.Lookup("clp"); b != (clp.Backend{}) {
		t.Errorf("Lookup gave %v, %v", b, err)
	}
}
