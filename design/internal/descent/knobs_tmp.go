package descent

import (
	"os"
	"strconv"
)

func knob(name string, v float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv("K_"+name), 64); err == nil {
		return x
	}
	return v
}

var debug = os.Getenv("K_debug") != ""
var (
	kPeak = knob("peak", 4)
	kLR     = knob("lr", 1)
	kPow    = knob("pow", 1)
	kAmb    = knob("amb", 0.75)
	kB1     = knob("b1", 0.95)
	kAnneal = knob("anneal", 1.5)
	kExt    = knob("ext", 1)
	kWhite  = knob("white", 10)
	kGain   = knob("gain", 0.02)
	kNorm   = knob("norm", 8)
	kFirst  = knob("first", 1e9)
	kInex   = knob("inex", 1)
	kOnes   = knob("ones", 1)
)
