package main

import (
	"slices"
	"strings"
)

// An argument is one of some words, given after a command. The zero value allows none.
type argument struct {
	noun     string
	words    func() []string
	optional bool
}

func words(list ...string) func() []string { return func() []string { return list } }

func (a argument) list() []string {
	if a.words == nil {
		return nil
	}
	return a.words()
}

func (a argument) check(word string) error {
	switch list := a.list(); {
	case slices.Contains(list, word), word == "" && (a.optional || list == nil):
		return nil
	case word == "":
		return usagef("name a %s: %s", a.noun, strings.Join(list, ", "))
	default:
		return usagef("unknown %s %q (choose from %s)%s", a.noun, word, strings.Join(list, ", "), suggest(word, list))
	}
}
