package graphs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestNamelessNodesCountAsTheTargetDoes(t *testing.T) {
	const path = "0 1 0\n1 0 1\n0 1 0\n"
	formatstest.WantAlike(t, "source,target\n0,1\n1,2\n", "node,0\n1,1\n2,2\n", map[string][2]string{"from 0": {path}})
	formatstest.WantAlike(t, "source,target\n1,2\n2,3\n", "node,1\n2,1\n3,2\n", map[string][2]string{"from 1": {path}})

	_, err := formatstest.Save(t, "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", "node,0\n1,1\n2,2\n").Read(t.Context())
	if !strings.Contains(fmt.Sprint(err), `node "3" has no row`) {
		t.Errorf("Matrix Market counts from 1 whatever the target does, but got %v", err)
	}
}
