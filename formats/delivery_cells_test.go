package formats_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

func TestDeliveriesMayBeAttributesOrHaveAPerCentSign(t *testing.T) {
	var b model.Builder
	problem, err := b.Anchors("a", "b").Sensor("s", 1, 0).Link("a", "s").Link("b", "s").Build()
	formatstest.Must(t, err)
	for _, text := range []string{"source,target,pdr\na,s,75%\nb,s,1 %\n", "graph { a -- s [pdr=75]; b -- s [pdr=1] }"} {
		path := filepath.Join(t.TempDir(), "graph")
		formatstest.Must(t, os.WriteFile(path, []byte(text), 0o600))
		delivery, err := formats.ReadDelivery(t.Context(), path, "pdr", problem.Network, formats.Options{})
		formatstest.Must(t, err)
		if got := fmt.Sprint(delivery.LinkWeights(0)); got != "[0.75 0.01]" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}
