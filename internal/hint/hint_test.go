package hint_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/hint"
)

func TestOnlyHintsAreSpelledTwoWays(t *testing.T) {
	cause := hint.Errorf("%w; try %v", io.EOF, hint.Directed)
	const library, command = "EOF; try Options.Directed", "EOF; try --directed"
	for _, c := range []struct {
		got              hint.Message
		library, command string
	}{
		{hint.Sprintf("%v", hint.Set(hint.EdgeList)), "set Options.Layout = EdgeList", "give --layout edges"},
		{hint.Sprintf("%s: 5%% need %v", "Options.Tol", hint.Tol), "Options.Tol: 5% need Options.Tol", "Options.Tol: 5% need --tol"},
		{hint.Of(errors.New("Options.Tol")), "Options.Tol", "Options.Tol"},
		{hint.Of(cause), library, command},
		{hint.Of(fmt.Errorf("%s: %w", library, cause)), library + ": " + library, library + ": " + command},
		{hint.Of(fmt.Errorf("%w: %w", io.EOF, cause)), "EOF: " + library, "EOF: " + command},
		{hint.Of(hint.Errorf("(%w)", cause)), "(" + library + ")", "(" + command + ")"},
	} {
		if c.got.String() != c.library || c.got.Command() != c.command {
			t.Errorf("got %q and %q, want %q and %q", c.got, c.got.Command(), c.library, c.command)
		}
	}
	if !errors.Is(cause, io.EOF) {
		t.Errorf("%v hides its cause", cause)
	}
}

func TestResultsAndOptionsCarryHints(t *testing.T) {
	message := hint.Sprintf("try %v", hint.Hold)
	warnings, log := hint.Record([]hint.Message{message})
	if got := hint.Warnings(struct{ hint.Log }{log}); !slices.Equal(got, []hint.Message{message}) {
		t.Errorf("the result holds %q", got)
	}

	var opts struct{ hint.Audience }
	warn := func(warning string) { warnings = append(warnings, warning) }
	hint.Listener(opts.Audience, warn)(message)
	hint.AddressCommand(&opts)
	hint.Listener(opts.Audience, warn)(message)
	if want := []string{"try Scenario.Hold", "try Scenario.Hold", "try --hold"}; !slices.Equal(warnings, want) {
		t.Errorf("got %q, want %q", warnings, want)
	}
}
