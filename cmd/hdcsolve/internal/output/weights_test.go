package output_test

import (
	"testing"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
)

func TestMatricesCannotHoldMemory(t *testing.T) {
	for path, holds := range map[string]bool{"": true, "-": true, "w.csv.gz": true, "w.mtx": false, "W.MTX.gz": false, "w.npz": false} {
		err := output.CheckHoldsMemory(path)
		if code, _ := exit.Classify(err); holds != (err == nil) || !holds && code != exit.Invalid {
			t.Errorf("%q gives %v", path, err)
		}
	}
}
