package input_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestEncodings(t *testing.T) {
	for name, text := range map[string]string{
		"UTF-8": "a\n€\n", "with a mark": "\ufeffa\r\n€\r\n", "bare CR": "a\r€\r", "Windows-1252": "a\n\x80\n",
		"UTF-16LE": "\xff\xfea\x00\n\x00\xac\x20", "UTF-16BE": "\xfe\xff\x00a\x00\n\x20\xac",
		"UTF-32LE": "\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00\xac\x20\x00\x00",
	} {
		for _, text := range []string{text, formatstest.Gzipped(text)} {
			got, err := formats.ReadNamesFrom(t.Context(), strings.NewReader(text), formats.Options{})
			if err != nil || !slices.Equal(got, []string{"a", "€"}) {
				t.Errorf("%s gives %q, %v", name, got, err)
			}
		}
	}
}

func TestWhatIsNoText(t *testing.T) {
	packed := formatstest.Gzipped(formatstest.SmallGraph)
	for text, want := range map[string]string{
		packed[:5]: "the compressed file is truncated", packed[:len(packed)-4]: "the compressed file is truncated",
		"a,b\n\x00\x00\x01": "not a text file",
	} {
		if _, err := formatstest.GraphFromText(t.Context(), text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
