package output

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/hdc/hdc/model"
)

func TestADenseMatrixMustFitOnTheDisk(t *testing.T) {
	names := new(model.Names)
	for _, name := range []string{"a", "s", "t"} {
		names.Add(name)
	}
	network, err := model.NewNetwork(names, 1, nil, false)
	if err != nil {
		t.Fatal(err)
	}
	if err := checkDenseFits("w.npy", network, 2*3*8-1); !strings.Contains(fmt.Sprint(err), "write .npz") {
		t.Errorf("a full disk gives %v", err)
	}
	set := Set{Context: t.Context()}
	defer set.Discard()
	out, err := set.Open(filepath.Join(t.TempDir(), "w.npy"))
	if err != nil {
		t.Fatal(err)
	}
	if _, known := out.file.FreeBytes(); !known && runtime.GOOS == "linux" {
		t.Error("the room on the disk is not known")
	}
	if err := out.CheckHolds(network); err != nil {
		t.Error(err)
	}
}
