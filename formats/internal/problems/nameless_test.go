package problems_test

import (
	"testing"

	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestNamelessRowsFollowTheOrderOfNodes(t *testing.T) {
	formatstest.WantAlike(t, "source,target\n2,10\n10,9\n", "node,2\n9,1\n10,3\n", map[string][2]string{
		"by number, not by text": {"10 9\n2 10\n", "1\n3\n"},
	})
	formatstest.WantAlike(t, "source,target\nz,b\nb,m\n", "node,z\nm,1\nb,3\n", map[string][2]string{
		"as declared": {`<graphml><graph><node id="z"/><node id="m"/><node id="b"/><edge source="b" target="m"/><edge source="z" target="b"/></graph></graphml>`, "1\n3\n"},
	})
	const even, odd = "9007199254740992", "9007199254740993" // the same as float64
	formatstest.WantAlike(t, "source,target\n1,"+odd+"\n"+odd+","+even+"\n", "node,1\n"+even+",1\n"+odd+",3\n", map[string][2]string{
		"long numbers": {"", "1\n3\n"},
	})
}
