package input

import (
	"strings"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// WarnOfAlike reports two names that may well be meant as one.
func (s *Source) WarnOfAlike(names *model.Names) {
	if s.Warn == nil {
		return
	}
	const advice = "but are two nodes; if they are one, spell them alike"
	switch first, second, found := naming.Alike(names); {
	case found && strings.EqualFold(first, second):
		s.Warnf("%s: %.60q and %.60q differ only in case, %s", s.File, first, second, advice)
	case found:
		s.Warnf("%s: %+.60q and %+.60q differ only in Unicode form or case, %s", s.File, first, second, advice)
	}
}
