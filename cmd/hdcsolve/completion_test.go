package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// Each driver loads the script, and prints the candidates for LINE one to a line.
var completionDrivers = map[string]string{
	"bash": `source <(hdcsolve completion bash -q)
line='LINE'; COMP_WORDS=(hdcsolve ${line//=/ = }); COMP_CWORD=$((${#COMP_WORDS[@]}-1))
compopt() { :; }; __start_hdcsolve; printf '%s\n' "${COMPREPLY[@]}"`,
	"fish": `hdcsolve completion fish | source; complete -C 'hdcsolve LINE' | cut -f1 | string replace -r '^.*=' ''`,
	// Zsh completes only in a line editor, so its helpers are replaced.
	"zsh": `compdef() {}; _arguments() {}; _describe() { print -rl -- ${completions%%:*} }
source <(hdcsolve completion zsh); words=(hdcsolve LINE); CURRENT=$#words; _hdcsolve; true`,
}

func TestShellsComplete(t *testing.T) {
	dir := t.TempDir()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(self, filepath.Join(dir, "hdcsolve")); err != nil {
		t.Skip(err)
	}
	for shell, driver := range completionDrivers {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			for line, want := range map[string]string{
				"sol": "solve", "--json fro": "front", "solve --max-": "--max-cost --max-iterations --max-residual", "solve --norm=w": "weighted",
				"generate --json pl": "planted", "target idw ha": "",
			} {
				cmd := exec.CommandContext(t.Context(), shell, "-c", strings.Replace(driver, "LINE", line, 1))
				cmd.Env = append(cmd.Environ(), "HOME="+dir, "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
				out, err := cmd.CombinedOutput()
				got := strings.Fields(string(out))
				slices.Sort(got)
				if Spaced(got) != want {
					t.Errorf("%q completes to %q, want %q: %v", line, got, want, err)
				}
			}
		})
	}
}

// The last word of an answer is cobra's directive: :0 lets the shell offer files, and :4 does not.
func TestCompletionCandidates(t *testing.T) {
	for line, want := range map[string]string{
		"solve --graph ": ":0", "generate --out ": ":0", "solve --anchors ": ":0", "generate --anchors ": ":4", "solve --tol ": ":4",
		"solve --backend a": "auto :4", "bench --backend a": ":4", "bench --backend simplex,n": "simplex,native :4",
		"bench --family pl": "planted :4", "weights average --rule b": "best-constant :4", "help inv": "invert :4",
		"sol": "solve :4", "--v": "--version :4", "solve --js": "--json :4", "solve ": ":4",
	} {
		got := Expect(t, exit.Done, strings.Split("__completeNoDesc "+line, " ")...).Stdout
		if Spaced(strings.Fields(got)) != want {
			t.Errorf("%q completes to %q, want %q", line, got, want)
		}
	}
}
