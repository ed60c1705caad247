package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// inShell loads the shell's completion, and returns what code then prints.
func inShell(t *testing.T, shell, code string) string {
	t.Helper()
	if _, err := exec.LookPath(shell); err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	cmd := exec.CommandContext(t.Context(), shell, writeFile(t, dir, "script", strings.Replace(code, "LOAD", expect(t, exitDone, "completion", shell, "-q").stdout, 1)))
	cmd.Env = append(cmd.Environ(), "HOME="+dir)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return string(out)
}

func TestBashAndFishComplete(t *testing.T) {
	for shell, code := range map[string]string{
		"bash": `LOAD` + "\n" + `COMP_WORDS=(hdcsolve LINE); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _hdcsolve; echo "${COMPREPLY[@]}"`,
		"fish": `LOAD` + "\n" + `complete -C 'hdcsolve LINE' | cut -f1`,
	} {
		t.Run(shell, func(t *testing.T) {
			for line, want := range map[string]string{
				"sol": "solve", "--json fro": "front", "solve --max-": "--max-cost --max-residual", "solve --norm w": "weighted",
				"front --backend n": "native", "generate --json pl": "planted", "target idw ha": "", "help inv": "invert", "weights average --rule b": "best-constant",
			} {
				got := strings.Fields(inShell(t, shell, strings.Replace(code, "LINE", line, 1)))
				if slices.Sort(got); spaced(got) != want {
					t.Errorf("%q completes to %q, want %q", line, got, want)
				}
			}
		})
	}
}

// Zsh completes only in a line editor, so its helpers are replaced by printers.
func TestZshGetsEveryFlag(t *testing.T) {
	for _, cmd := range commands() {
		got := inShell(t, "zsh", "compdef() {}\n_arguments() { print -rl -- $@ }\nLOAD\nwords=(hdcsolve "+cmd.name+" -); CURRENT=3; _hdcsolve")
		for _, flag := range describeCommand(cmd).Flags {
			if !strings.Contains(got, flag+"=[") && !strings.Contains(got, flag+"[") {
				t.Errorf("%s lacks %s in %s", cmd.name, flag, got)
			}
		}
	}
}
