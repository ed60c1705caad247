package main

import (
	"context"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// underShell is a script in which "$@" runs the program on args, in a process that is killed if it hangs.
func underShell(t *testing.T, script string, args ...string) *exec.Cmd {
	self, err := os.Executable()
	program := filepath.Join(t.TempDir(), "hdcsolve")
	if err != nil || os.Symlink(self, program) != nil {
		t.Fatal("cannot link to the test's program", err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, "sh", append([]string{"-c", script, "sh", program}, args...)...)
}

func TestEveryNameOfStdoutHoldsOnlyTheOutput(t *testing.T) {
	for flag, file := range map[string]string{"--out": "w.csv", "--out-sensors": "s.csv.gz", "--plot": "p.svg"} {
		path := filepath.Join(t.TempDir(), file)
		t.Setenv("OUT", path)
		args, names := OnExample("solve", flag), []string{path, "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"}
		if flag == "--plot" {
			args = OnExample("front", "--points", "3", flag)
		}
		if flag != "--out" {
			names = names[:1] // the extension chooses the format
		}
		Expect(t, exit.Done, append(args, path)...)
		want := ReadFile(t, path)
		for _, name := range names {
			for script, want := range map[string]string{
				`"$@" > "$OUT"`:                     want,
				`"$@" | cat > "$OUT"`:               want,
				`echo a > "$OUT"; "$@" >> "$OUT"`:   "a\n" + want,
				`{ echo a; "$@"; echo b; } >"$OUT"`: "a\n" + want + "b\n",
			} {
				if name == path && strings.Contains(script, "|") {
					continue // the file is cat's stdout, not ours
				}
				if err := underShell(t, script, append(args, name)...).Run(); err != nil || ReadFile(t, path) != want {
					t.Errorf("%s with %s %s: error %v, and\n%.200s", script, flag, name, err, ReadFile(t, path))
				}
			}
			err := underShell(t, `"$@" --json > "$OUT"`, append(args, name)...).Run()
			if got := ReadFile(t, path); err == nil || !strings.Contains(got, "cannot share stdout") {
				t.Errorf("%s %s --json: error %v, and\n%.200s", flag, name, err, got)
			}
		}
	}
	for script, code := range map[string]int{
		`"$@" --out - --out-sensors /dev/stdout > "$OUT"`:                 exit.Invalid,
		`"$@" --out /dev/null --out-sensors /dev/null --json > /dev/null`: exit.Done,
	} {
		cmd := underShell(t, script, OnExample("solve")...)
		if err := cmd.Run(); cmd.ProcessState.ExitCode() != code {
			t.Errorf("%s: %v, want exit code %d", script, err, code)
		}
	}
}

// startBesidePipe starts solve with the named pipe as a flag's file, and waits for its first temporary.
func startBesidePipe(t *testing.T, script, flag string) (cmd *exec.Cmd, pipe string) {
	dir := t.TempDir()
	pipe = filepath.Join(dir, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"solve", "--target", ExampleTarget, "--out-sensors", filepath.Join(dir, "s.csv"), flag, pipe}
	if flag != "--graph" {
		args = append(args, "--graph", ExampleGraph)
	}
	cmd = underShell(t, script, args...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(30 * time.Second); len(ListDir(t, dir)) < 2; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("no temporary appeared")
		}
	}
	return cmd, pipe
}

func TestSignalsEndTheWaitForAPipe(t *testing.T) {
	for _, sent := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if sent == syscall.SIGHUP && signal.Ignored(sent) {
			continue // the tests run under nohup
		}
		for _, flag := range []string{"--graph", "--out"} {
			cmd, pipe := startBesidePipe(t, `exec "$@"`, flag)
			cmd.Process.Signal(sent)
			err := cmd.Wait()
			if left := ListDir(t, filepath.Dir(pipe)); cmd.ProcessState.ExitCode() != exit.Stopped || len(left) != 1 {
				t.Errorf("%v with a pipe for %s: %v, leaving %v", sent, flag, err, left)
			}
		}
	}
}

func TestAnIgnoredHangUpStaysIgnored(t *testing.T) {
	cmd, pipe := startBesidePipe(t, `trap '' HUP; exec "$@"`, "--out")
	cmd.Process.Signal(syscall.SIGHUP)
	time.Sleep(100 * time.Millisecond) // for the signal to do harm, if it can
	reader, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}
