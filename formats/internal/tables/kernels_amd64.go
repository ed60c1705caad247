//go:build !purego

package tables

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s formats/internal/tables

func findStops(stops []uint64, text []byte, separator byte) {
	if simd.AVX2 && len(stops) > 0 {
		findStopsAVX2(stops, text[:len(stops)*stopBytes], separator, firstPlain, lastPlain)
	} else {
		findStopsGo(stops, text, separator)
	}
}

//go:noescape
func findStopsAVX2(stops []uint64, text []byte, separator, first, last byte)
