//go:build linux

package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external/cvxopt"
	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
)

const (
	pluginGreets  = `echo '{"protocol":1,"name":"test","capabilities":["programs"]}'; `
	pluginIsAsked = pluginGreets + `read load || exit; echo '{"status":"ok"}'; read solve; `
)

// writePlugin makes a plugin of a shell script. It first starts a child that
// would outlive it, and notes both process ids.
func writePlugin(t *testing.T, script string) string {
	t.Helper()
	path := WriteFile(t, t.TempDir(), "my $plugin; x",
		"#!/bin/sh\nsleep 60 >/dev/null 2>&1 &\necho $$ $! >>\"$0.pids\"; echo last words >&2\n"+script)
	if err := os.Chmod(path, 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for tries := 0; !done(); tries++ {
		if tries == 2000 {
			t.Fatalf("gave up waiting until %s", what)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func expectNoProcessLeft(t *testing.T, plugin string) {
	t.Helper()
	for pid := range strings.FieldsSeq(ReadFile(t, plugin+".pids")) {
		eventually(t, "process "+pid+" ends", func() bool {
			stat, err := os.ReadFile("/proc/" + pid + "/stat")
			return err != nil || strings.Contains(string(stat), ") Z ")
		})
	}
}

func TestFaultyPlugins(t *testing.T) {
	t.Setenv("HDC_PLUGIN_TIMEOUT", "1s")
	for name, c := range map[string]struct{ script, want string }{
		"exits at once":    {"exit 3", "exit status 3"},
		"never greets":     {"wait", "no line for 1s"},
		"another version":  {`echo '{"protocol":2}'`, "version 2"},
		"no capabilities":  {`echo '{"protocol":1}'`, `lack "programs"`},
		"crashes":          {pluginIsAsked + "kill -9 $$", "killed"},
		"hangs":            {pluginIsAsked + "wait", "no line for 1s"},
		"rubbish":          {pluginIsAsked + "yes Solving", `"Solving"`},
		"endless line":     {pluginIsAsked + "cat /dev/zero", "a line of more than"},
		"keep-alive flood": {pluginIsAsked + `yes '{"status":"working"}'`, "flood"},
		"long stderr":      {pluginIsAsked + "seq 100000 >&2; echo last words >&2", "100000"},
		"wrong length":     {pluginIsAsked + `echo '{"status":"optimal","primal":[1],"dual":[]}'`, "length 1 for"},
		"wrong type":       {pluginIsAsked + `echo '{"status":"optimal","primal":"x"}'`, `"primal"`},
		"unknown status":   {pluginIsAsked + `echo '{"status":"great"}'`, `"great"`},
		"error reply":      {pluginIsAsked + `echo '{"status":"error","message":"no licence"}'`, "no licence"},
	} {
		t.Run(name, func(t *testing.T) {
			plugin := writePlugin(t, c.script)
			got := ExpectJSON(t, exit.Failed, OnExample("solve", "--epsilon", "0.5", "--backend", "exec:"+plugin)...).Error
			if !strings.Contains(got, c.want) || !strings.Contains(got, "last words") || len(got) > 2000 {
				t.Errorf("the error is %q, want %q and the end of stderr", got, c.want)
			}
			expectNoProcessLeft(t, plugin)
		})
	}
}

func TestLyingPluginIsUncertified(t *testing.T) {
	plugin := writePlugin(t, pluginGreets+`
		zeros() { echo "$load" | grep -o "$1" | sed 's/.*/0/' | paste -s -d , -; }
		while read -r request; do
			case $request in
			*solve*) echo "{\"status\":\"optimal\",\"primal\":[$(zeros cost)],\"dual\":[$(zeros coefs)]}"; continue;;
			*load*) load=$request;;
			esac
			echo '{"status":"ok"}'
		done`)
	for _, norm := range []string{"inf", "1"} {
		got := ExpectJSON(t, exit.Stopped, OnExample("solve", "--epsilon", "0.5", "--norm", norm, "--backend", "exec:"+plugin)...)
		if got.Status != "uncertified" {
			t.Errorf("--norm %s: the status is %q", norm, got.Status)
		}
	}
	expectNoProcessLeft(t, plugin)
}

func TestPluginsThatCannotStart(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{"", dir, filepath.Join(dir, "missing"), WriteFile(t, dir, "plain", "#!/bin/sh\n")} {
		Expect(t, exit.Invalid, OnExample("solve", "--backend", "exec:"+path)...)
	}
}

func TestBarePluginNameMeansTheFileHere(t *testing.T) {
	plugin := writePlugin(t, pluginGreets)
	t.Chdir(filepath.Dir(plugin))
	if _, err := flags.ChooseBackend(t.Context(), "exec:"+filepath.Base(plugin)); err != nil {
		t.Error(err)
	}
}

func TestPluginEndsWithItsHost(t *testing.T) {
	if plugin := os.Getenv("HDC_TEST_PLUGIN"); plugin != "" {
		os.Exit(Invoke(interruptible(), OnExample("solve", "--backend", "exec:"+plugin)...).Code)
	}
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: exit.Stopped, syscall.SIGKILL: -1} {
		plugin := writePlugin(t, pluginIsAsked+`: >"$0.hung"; wait`)
		host := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestPluginEndsWithItsHost$")
		host.Env = append(os.Environ(), "HDC_TEST_PLUGIN="+plugin)
		if err := host.Start(); err != nil {
			t.Fatal(err)
		}
		eventually(t, "the plugin hangs", func() bool { _, err := os.Stat(plugin + ".hung"); return err == nil })
		if err := host.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if err := host.Wait(); host.ProcessState.ExitCode() != code {
			t.Errorf("after %v the host ended with %v", signal, err)
		}
		expectNoProcessLeft(t, plugin)
	}
}

func TestCVXOPTAgreesWithTheDefaultBackend(t *testing.T) {
	if err := backends.CheckAvailable(t.Context(), cvxopt.Backend{}); err != nil {
		t.Skip(err)
	}
	for _, flag := range []string{"--norm=inf", "--norm=1", "--residual=l2"} {
		args := OnExample("solve", "--epsilon", "0.5", flag)
		want, got := ExpectJSON(t, exit.Done, args...), ExpectJSON(t, exit.Done, append(args, "--backend", "cvxopt")...)
		if got.Backend != "cvxopt" || math.Abs(got.Delta-want.Delta) > 1e-6 {
			t.Errorf("%s: %s gives δ = %v, and %s %v", flag, got.Backend, got.Delta, want.Backend, want.Delta)
		}
	}
}
