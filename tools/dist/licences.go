package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences gathers those of the modules that are compiled in on a platform.
func licences(system, processor string) ([]byte, error) {
	const eachModule = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	modules, err := goTool(platformEnv(system, processor), "list", "-deps", "-f", eachModule, command)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(modules)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		text, err = appendLicences(text, module, dir)
		if err != nil {
			return nil, err
		}
	}
	return text, nil
}

func appendLicences(text []byte, module, dir string) ([]byte, error) {
	paths, _ := filepath.Glob(filepath.Join(dir, "LICEN[CS]E*"))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no licence file in %s", module, dir)
	}
	// FreeType's LICENSE offers a choice of two, of which we take its own.
	chosen, _ := filepath.Glob(filepath.Join(dir, "licenses", "ftl.txt"))
	for _, path := range append(paths, chosen...) {
		licence, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "==== %s: %s\n\n%s\n", module, filepath.Base(path), licence)
	}
	return text, nil
}
