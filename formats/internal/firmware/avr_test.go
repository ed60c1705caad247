package firmware_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// oneNode prints the bits of a node's round, on an AVR through its serial port.
const oneNode = `#include "weights.h"
#include <stdint.h>
#include <string.h>
#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/sleep.h>
static void put(char c) { UCSR0B = 1 << TXEN0; while (!(UCSR0A & 1 << UDRE0)); UDR0 = c; }
static void end(void) { put('\n'); cli(); sleep_mode(); }
#else
#include <stdio.h>
static void put(char c) { putchar(c); }
static void end(void) { put('\n'); }
#endif

volatile hdc_index me = ME;

int main(void)
{
    hdc_real heard[HDC_MAX_NEIGHBOURS] = {0};
    for (hdc_index k = 0; k < hdc_degree(me); k++)
        heard[k] = (hdc_real)hdc_neighbour(me, k) / HDC_NODES;
    float next = (float)hdc_round(me, 0.25, 0.5, heard);
    uint32_t bits;
    memcpy(&bits, &next, sizeof bits);
    put('=');
    for (int shift = 28; shift >= 0; shift -= 4)
        put("0123456789abcdef"[bits >> shift & 15]);
    end();
    return 0;
}
`

var printedBits = regexp.MustCompile(`=([0-9a-f]{8})`)

func TestOneNodeRunsOnAnATmega328PAsOnTheHost(t *testing.T) {
	for _, program := range []string{"gcc", "avr-gcc", "simavr"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip("there is no ", program)
		}
	}
	var names []string
	for node := range 200 {
		names = append(names, fmt.Sprint("node ", node))
	}
	dir, weights := t.TempDir(), formatstest.RandomWeights(t, 5, names, 3, true)
	var header bytes.Buffer
	formatstest.Must(t, formats.WriteWeightsAs(t.Context(), &header, weights, formats.CHeader, formats.WriteOptions{Note: "a */ b ??/\nc\\"}))
	formatstest.Must(t, os.WriteFile(filepath.Join(dir, "weights.h"), header.Bytes(), 0o600))
	formatstest.Must(t, os.WriteFile(filepath.Join(dir, "node.c"), []byte(oneNode), 0o600))
	run := func(format string, args ...int) (string, error) {
		for _, arg := range args {
			format = strings.Replace(format, "#", strconv.Itoa(arg), 1)
		}
		words := strings.Fields(format)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	round := func(compiler, runner string, nodes ...int) float64 {
		out, err := run(compiler+" -Os -std=c99 -Wall -Wextra -pedantic -Werror node.c -o node", nodes...)
		if err == nil {
			out, err = run(runner)
		}
		found := printedBits.FindStringSubmatch(out)
		if err != nil || found == nil {
			t.Fatalf("%s: %v\n%s", compiler, err, out)
		}
		bits, _ := strconv.ParseUint(found[1], 16, 32)
		return float64(math.Float32frombits(uint32(bits)))
	}
	for _, node := range []int{0, 3, 199} {
		whole := round("gcc -DME=#", "./node", node)
		own := round("gcc -DME=# -DHDC_NODE=#", "./node", node, node)
		avr := round("avr-gcc -mmcu=atmega328p -DME=# -DHDC_NODE=#", "simavr -m atmega328p -f 16000000 node", node, node)
		if own != whole || math.Abs(avr-whole) > 1e-5*(1+math.Abs(whole)) {
			t.Errorf("node %d gives %v from all tables, %v from its own, and %v on the AVR", node, whole, own, avr)
		}
	}
	if out, err := run("gcc -DME=0 -DHDC_NODE=200 -c node.c"); err == nil || !strings.Contains(out, "HDC_NODE must be") {
		t.Errorf("a node that does not exist gave %q", out)
	}
}
