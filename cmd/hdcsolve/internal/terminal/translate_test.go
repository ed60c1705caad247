package terminal

import "testing"

func TestTranslateLeavesQuotedTextAlone(t *testing.T) {
	for message, want := range map[string]string{
		`with Options.Directed, ‖P‖ changes`:           `with --directed, ‖P‖ changes`,
		`"Options.Directed" needs Options.Directed`:    `"Options.Directed" needs --directed`,
		`"a\"Options.Directed" needs Options.Directed`: `"a\"Options.Directed" needs --directed`,
		`5" disk.csv: with Options.Directed`:           `5" disk.csv: with --directed`,
	} {
		if got := Translate(message); got != want {
			t.Errorf("Translate(%q) = %q, want %q", message, got, want)
		}
	}
}

func TestNoPhraseHidesAnother(t *testing.T) {
	for _, phrase := range phrases {
		if got := Translate(phrase.library); got != phrase.command {
			t.Errorf("Translate(%q) = %q, want %q", phrase.library, got, phrase.command)
		}
	}
}
