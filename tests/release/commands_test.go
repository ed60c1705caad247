package release_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const answersFile = "answers.json"

// The marks in a line of commands.txt.
const (
	// shapeOnly starts a command whose figures a later release may improve.
	shapeOnly = "~ "
	// searched starts one whose figures are free too, but not its meaningKeys.
	searched = "? "
	// promises parts a command from the conditions that its answer must meet.
	promises = " => "
)

// arguments gives the words of a line of commands.txt, without its marks.
func arguments(line string) []string {
	command, _, _ := strings.Cut(line, promises)
	return strings.Fields(strings.TrimPrefix(strings.TrimPrefix(command, shapeOnly), searched))
}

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
		cmd := exec.CommandContext(t.Context(), binary, append(arguments(line), "--json")...)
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
		checkFilesOpen(t, workplace, filesIn(t, filepath.Join(folder, "files")))
	})
}

// globalFlags are the same code in every command.
var globalFlags = []string{"--json", "--quiet", "--help"}

func TestEveryReleasedCommandAndFlagIsReplayed(t *testing.T) {
	type command struct {
		Name  string
		Flags []string
	}
	var released []command
	replayed := map[string][]string{} // by command, the words of all its runs that gave a result
	eachRelease(t, func(t *testing.T, folder string) {
		var help struct{ Commands []command }
		for _, a := range recordedAnswers(t, folder) {
			if a.Command == "help" {
				must(t, json.Unmarshal(a.Output, &help))
			}
			if words := arguments(a.Command); a.Exit == 0 || a.Exit == 4 {
				replayed[words[0]] = append(replayed[words[0]], words...)
			}
		}
		if len(help.Commands) == 0 {
			t.Fatal("the release's list of commands is not recorded")
		}
		released = append(released, help.Commands...)
	})
	for _, c := range released {
		for _, word := range append(c.Flags, c.Name) {
			if !slices.Contains(replayed[c.Name], word) && !slices.Contains(globalFlags, word) {
				t.Errorf("%s is never replayed with %s", c.Name, word)
			}
		}
	}
}
