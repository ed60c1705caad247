package main

import (
	"strings"
	"testing"
)

func TestLicencesAreThoseOfThePlatform(t *testing.T) {
	t.Chdir("../..")
	for _, system := range []string{"linux", "darwin", "windows"} {
		text, err := licences(system, "arm64")
		if err != nil {
			t.Fatal(err)
		}
		for module, want := range map[string]bool{
			"github.com/spf13/cobra":               true,
			"github.com/inconshreveable/mousetrap": system == "windows",
		} {
			if got := strings.Contains(string(text), "==== "+module+": "); got != want {
				t.Errorf("%s on %s: included %v, want %v", module, system, got, want)
			}
		}
	}
}
