package hint

// The public packages give warnings as strings. Their structs embed the types below under
// an unexported alias, which adds nothing to their API, and lets the command reach the hints.

// A Log is embedded in a result, and holds the messages of its Warnings.
type Log struct{ messages []Message }

func (l Log) log() Log { return l }

// Record returns the Warnings of a result, and its log.
func Record(messages []Message) ([]string, Log) {
	var warnings []string
	for _, m := range messages {
		warnings = append(warnings, m.library)
	}
	return warnings, Log{messages}
}

// Warnings returns the warnings of a result that embeds a [Log].
func Warnings(result interface{ log() Log }) []Message { return result.log().messages }

// An Audience is embedded in options, and says who hears their Warn: by default, a Go caller.
type Audience struct{ isCommand bool }

func (a *Audience) audience() *Audience { return a }

type options interface{ audience() *Audience }

// AddressCommand makes the Warn of opts, a pointer to options, hear the command's spelling.
func AddressCommand(opts options) { opts.audience().isCommand = true }

// Listener adapts warn, the Warn of options with that audience, to messages. It is nil if warn is.
func Listener(a Audience, warn func(string)) func(Message) {
	switch {
	case warn == nil:
		return nil
	case a.isCommand:
		return func(m Message) { warn(m.command) }
	}
	return func(m Message) { warn(m.library) }
}
