// Dist builds the release archives of hdcsolve into dist/. Run it with "make dist".
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const command = "./cmd/hdcsolve"

func main() {
	version := flag.String("version", "", "the version in the archives' names and programs")
	platforms := flag.String("platforms", "", "system/processor pairs, separated by spaces")
	flag.Parse()
	if err := os.Chdir(".."); err != nil { // from the tools' module to the project's
		log.Fatal(err)
	}
	if err := release(*version, strings.Fields(*platforms)); err != nil {
		log.Fatal(err)
	}
}

func release(version string, platforms []string) error {
	manual, err := sharedFiles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll("dist", 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range platforms {
		system, processor, _ := strings.Cut(platform, "/")
		program, err := build(version, system, processor)
		if err != nil {
			return err
		}
		folder, pack, extension := strings.Join([]string{"hdcsolve", version, system, processor}, "-"), packTar, ".tar.gz"
		if system == "windows" {
			program.name, pack, extension = program.name+".exe", packZip, ".zip"
		}
		notices, err := licences(system, processor)
		if err != nil {
			return err
		}
		archive, err := pack(folder, append([]file{program, {"THIRD-PARTY-LICENSES", 0o644, notices}}, manual...))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join("dist", folder+extension), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), folder+extension)
		fmt.Println(filepath.Join("dist", folder+extension))
	}
	return os.WriteFile("dist/SHA256SUMS", sums, 0o666)
}

// goTool runs the go command without cgo, and returns its stdout.
func goTool(env []string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), env, []string{"CGO_ENABLED=0"}), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%v: %w", cmd, err)
	}
	return out, nil
}

func platformEnv(system, processor string) []string {
	return []string{"GOOS=" + system, "GOARCH=" + processor}
}

func build(version, system, processor string) (file, error) {
	const path = "dist/program"
	defer os.Remove(path)
	_, err := goTool(platformEnv(system, processor), "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, command)
	if err != nil {
		return file{}, err
	}
	content, err := os.ReadFile(path)
	return file{"hdcsolve", 0o755, content}, err
}

// sharedFiles are those that go beside the program on every platform.
func sharedFiles() (files []file, err error) {
	for _, root := range []string{"README.md", "LICENSE", "docs", "examples"} {
		if err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			content, err := os.ReadFile(path)
			files = append(files, file{filepath.ToSlash(path), 0o644, content})
			return err
		}); err != nil {
			return nil, err
		}
	}
	for shell, name := range map[string]string{"bash": "hdcsolve.bash", "zsh": "_hdcsolve", "fish": "hdcsolve.fish"} {
		script, err := goTool(nil, "run", "-trimpath", command, "completion", shell)
		if err != nil {
			return nil, err
		}
		files = append(files, file{"completions/" + name, 0o644, script})
	}
	slices.SortFunc(files, func(a, b file) int { return strings.Compare(a.name, b.name) })
	return files, nil
}
