package flags

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// option is a value that prints as a word.
type option interface{ ~int | ~string }

// choice is a flag that takes one of a few words.
type choice[T option] struct {
	value   *T
	options []T
}

// OneOf returns a flag's value that takes any of options, by name.
func OneOf[T option](value *T, options ...T) pflag.Value { return choice[T]{value, options} }

func (c choice[T]) String() string { return fmt.Sprint(*c.value) }

func (c choice[T]) Type() string { return "one of " + strings.Join(c.words(), ", ") }

func (c choice[T]) words() []string {
	words := make([]string, len(c.options))
	for i, option := range c.options {
		words[i] = fmt.Sprint(option)
	}
	return words
}

func (c choice[T]) Set(word string) error {
	at := slices.Index(c.words(), strings.ToLower(word))
	if at < 0 {
		return fmt.Errorf("it must be %s", c.Type())
	}
	*c.value = c.options[at]
	return nil
}
