package release_test

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/tools/go/gcexportdata"
)

// TestRecord is the tool behind "make record".
func TestRecord(t *testing.T) {
	if *recordFrom == "" {
		t.Skip("only make record runs this")
	}
	folder := filepath.Join(releases, *recordAs)
	for name, pkg := range publicPackages(t, *recordFrom) {
		var data bytes.Buffer
		must(t, gcexportdata.Write(&data, nil, pkg))
		save(t, filepath.Join(folder, "api", name+exportSuffix), data.Bytes())
	}
	answers, workplace := replay(t, build(t, *recordFrom), folder)
	text, err := json.MarshalIndent(answers, "", " ")
	must(t, err)
	save(t, filepath.Join(folder, answersFile), append(text, '\n'))
	for _, name := range filesIn(t, workplace) {
		_, err := os.Stat(filepath.Join(folder, "inputs", name))
		isInput := err == nil
		isPicture := slices.Contains([]string{".svg", ".png", ".pdf"}, filepath.Ext(name))
		if !isInput && !isPicture {
			save(t, filepath.Join(folder, "files", name), contents(t, workplace, name))
		}
	}
}

func save(t *testing.T, path string, data []byte) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, data, 0o666))
}

// filesIn lists the files below a folder, by their paths from it.
func filesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}
