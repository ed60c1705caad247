package flags

import (
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/bench"
)

// TakesPath reports whether the flag's value may name a file or a folder.
func TakesPath(f *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(f)
	return placeholder == "FILE" || placeholder == "DIR" || f.Name == "anchors" && placeholder != "K"
}

// Words lists the values that a shell can offer for the flag.
func Words(f *pflag.Flag) (words []string) {
	if choice, ok := f.Value.(interface{ words() []string }); ok {
		return choice.words()
	}
	switch f.Name {
	case "family":
		return bench.Families()
	case "backend", "baseline":
		if f.DefValue == "auto" {
			words = append(words, "auto")
		}
		for _, backend := range backends.All() {
			words = append(words, backend.Info().Name)
		}
	}
	return words
}
