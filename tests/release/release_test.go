// Package release_test holds today's code to what the releases promised: their Go
// API, their commands' answers, and their files. It needs neither git nor a network.
package release_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
)

const (
	root     = "../.."
	releases = root + "/testdata/releases"
)

var (
	recordFrom = flag.String("record-from", "", "the folder of a release's source, for TestRecord")
	recordAs   = flag.String("record-as", "", "the name of that release")
)

// eachRelease runs a subtest with the folder of each release.
func eachRelease(t *testing.T, test func(t *testing.T, folder string)) {
	t.Helper()
	recorded, err := filepath.Glob(filepath.Join(releases, "*", answersFile))
	must(t, err)
	if len(recorded) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, answers := range recorded {
		folder := filepath.Dir(answers)
		t.Run(filepath.Base(folder), func(t *testing.T) { test(t, folder) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return data
}
