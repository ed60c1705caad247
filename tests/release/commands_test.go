package release_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	answersFile = "answers.json"
	// shapeOnly marks a command whose figures a later release may improve.
	shapeOnly = "~ "
)

type answer struct {
	Command string          `json:"command"`
	Exit    int             `json:"exit"`
	Output  json.RawMessage `json:"output"`
}

// build compiles a source tree's command and returns its path.
func build(t *testing.T, source string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "hdcsolve.exe")
	cmd := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-tags="+buildTags, "-o", binary, "./cmd/hdcsolve")
	cmd.Dir = source
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return binary
}

// replay runs a release's commands, and returns their answers and the folder that they ran in.
func replay(t *testing.T, binary, folder string) (answers []answer, workplace string) {
	t.Helper()
	workplace = t.TempDir()
	must(t, os.CopyFS(workplace, os.DirFS(filepath.Join(folder, "inputs"))))
	for line := range strings.Lines(string(contents(t, folder, "commands.txt"))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		args := strings.Fields(strings.TrimPrefix(line, shapeOnly))
		cmd := exec.CommandContext(t.Context(), binary, append(args, "--json")...)
		cmd.Dir = workplace
		out, err := cmd.Output()
		if _, exited := errors.AsType[*exec.ExitError](err); !exited {
			must(t, err)
		}
		answers = append(answers, answer{strings.TrimSpace(line), cmd.ProcessState.ExitCode(), bytes.TrimSpace(out)})
	}
	return answers, workplace
}

func recordedAnswers(t *testing.T, folder string) (answers []answer) {
	t.Helper()
	must(t, json.Unmarshal(contents(t, folder, answersFile), &answers))
	return answers
}

func TestCommandsAnswerAsReleased(t *testing.T) {
	binary := build(t, root)
	eachRelease(t, func(t *testing.T, folder string) {
		released := recordedAnswers(t, folder)
		today, workplace := replay(t, binary, folder)
		if len(today) != len(released) {
			t.Fatalf("%d commands ran, but %d are recorded", len(today), len(released))
		}
		for i, want := range released {
			for _, difference := range differences(want, today[i]) {
				t.Errorf("hdcsolve %s: %s", want.Command, difference)
			}
		}
		checkOutputs(t, filepath.Join(folder, "files"), workplace)
	})
}

func TestEveryReleasedCommandIsReplayed(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		var help struct{ Commands []struct{ Name string } }
		succeeded := map[string]bool{}
		for _, a := range recordedAnswers(t, folder) {
			if a.Command == "help" {
				must(t, json.Unmarshal(a.Output, &help))
			}
			if a.Exit == 0 {
				succeeded[strings.Fields(strings.TrimPrefix(a.Command, shapeOnly))[0]] = true
			}
		}
		if len(help.Commands) == 0 {
			t.Fatal("the release's list of commands is not recorded")
		}
		for _, command := range help.Commands {
			if !succeeded[command.Name] {
				t.Errorf("%s is never replayed", command.Name)
			}
		}
	})
}
