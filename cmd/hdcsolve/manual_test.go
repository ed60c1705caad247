package main

import (
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

var (
	pageLink    = regexp.MustCompile(`\]\(([\w-]+\.md)`)
	flagName    = regexp.MustCompile(`--[a-z][a-z0-9-]*`)
	printedKey  = regexp.MustCompile(`"(\w+)":`)
	declaredKey = regexp.MustCompile(`json:"(\w+)`)
)

// A manual holds the text of each page of docs/ by its file's name.
type manual map[string]string

func readManual(t *testing.T) manual {
	t.Helper()
	paths, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	pages := manual{}
	for _, path := range paths {
		pages[filepath.Base(path)] = ReadFile(t, path)
	}
	return pages
}

// about joins the entry page with those to which its table sends a reader of the command.
func (m manual) about(t *testing.T, command string) string {
	t.Helper()
	text, listed := m["commands.md"], false
	for row := range strings.Lines(m["commands.md"]) {
		if strings.HasPrefix(row, "|") && strings.Contains(row, "`hdcsolve "+command+"`") {
			listed = true
			for _, page := range pageLink.FindAllStringSubmatch(row, -1) {
				text += m[page[1]]
			}
		}
	}
	if !listed {
		t.Errorf("docs/commands.md does not list %s", command)
	}
	return text
}

func TestManualNamesEveryFlag(t *testing.T) {
	pages := readManual(t)
	for _, cmd := range ListCommands(t) {
		named := flagName.FindAllString(pages.about(t, cmd.Name), -1)
		for _, flag := range cmd.Flags {
			if !slices.Contains(named, flag) {
				t.Errorf("the pages on %s do not mention %s", cmd.Name, flag)
			}
		}
	}
}

func TestManualNamesOnlyRealFlags(t *testing.T) {
	known := flagName.FindAllString(Expect(t, exit.Done, "--help").Stdout, -1)
	for _, cmd := range ListCommands(t) {
		known = append(known, cmd.Flags...)
	}
	for page, text := range readManual(t) {
		for _, flag := range flagName.FindAllString(text, -1) {
			if !slices.Contains(known, flag) {
				t.Errorf("docs/%s mentions %s, which no command has", page, flag)
			}
		}
	}
}

// The keys of a plain run stand on the command's own pages.
func TestManualNamesTheKeysOfEachCommand(t *testing.T) {
	pages := readManual(t)
	BesideExamples(t)
	for _, cmd := range ListCommands(t) {
		text := pages.about(t, cmd.Name)
		printed := Expect(t, exit.Done, append(strings.Fields(cmd.Examples[0])[1:], "--json")...).Stdout
		keys := printedKey.FindAllStringSubmatch(printed, -1)
		if len(keys) == 0 {
			t.Errorf("%s prints no key", cmd.Name)
		}
		for _, key := range keys {
			if !strings.Contains(text, "`"+key[1]+"`") {
				t.Errorf("the pages on %s do not mention the key %s", cmd.Name, key[1])
			}
		}
	}
}

// Many keys appear only with some flags or on failure, so these are taken from the source.
func TestManualNamesEveryKey(t *testing.T) {
	text := strings.Join(slices.Collect(maps.Values(readManual(t))), "")
	declared := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		for _, key := range declaredKey.FindAllStringSubmatch(ReadFile(t, path), -1) {
			declared++
			if !strings.Contains(text, "`"+key[1]+"`") {
				t.Errorf("the manual does not mention the key %s of %s", key[1], path)
			}
		}
		return nil
	})
	if err != nil || declared == 0 {
		t.Errorf("found %d keys: %v", declared, err)
	}
}

func TestManualExamplesRun(t *testing.T) {
	pages := readManual(t)
	for _, page := range tutorials { // they have a test of their own
		delete(pages, page)
	}
	for page, text := range pages {
		t.Run(page, func(t *testing.T) {
			BesideExamples(t)
			for _, line := range invocation.FindAllStringSubmatch(text, -1) {
				if strings.Contains(line[1], "examples/") {
					Expect(t, exit.Done, strings.Fields(line[1])...)
				}
			}
		})
	}
}
