// Package simd chooses between the vector kernels and their twins in Go. The
// two round alike, so the choice changes no result in the default amd64 build.
// Builds in which Go fuses multiply-adds (arm64, GOAMD64=v3) may differ from
// that one in the last bits.
package simd

import "os"

// Width is the number of lanes: a cache line, or two AVX2 registers.
const Width = 8

// Lanes is the unit in which the kernels' data is laid out.
type Lanes [Width]float64

// AVX2 reports whether the kernels for AVX2 and FMA are in use. HDC_KERNELS=go
// turns them off. Only tests may change it.
var AVX2 = hasAVX2() && os.Getenv("HDC_KERNELS") != "go"

// Name is that of the kernels in use.
func Name() string {
	if AVX2 {
		return "avx2"
	}
	return "go"
}

// Padded rounds n up to whole Lanes.
func Padded(n int) int { return (n + Width - 1) &^ (Width - 1) }
