// Package highs solves linear programs with HiGHS, through cgo.
//
// It needs pkg-config, HiGHS's library and headers, and the build tag highs:
//
//	micromamba create -p DIR -c conda-forge highs
//	PKG_CONFIG_PATH=DIR/lib/pkgconfig CGO_LDFLAGS=-Wl,-rpath,DIR/lib go build -tags highs ./...
//
// Without the tag the package is plain Go, and its backend reports how to get
// the real one.
package highs

import "github.com/hdc/hdc/backends"

// Backend is HiGHS's simplex method. A re-solve starts from the last basis.
// Importing the package registers it as "highs".
type Backend struct {
	// Interior solves a fresh program by HiGHS's interior-point method, with a crossover to a basis.
	Interior bool
}

func init() {
	// This fails only if the program has registered its own "highs", which stays.
	_ = backends.Register(Backend{})
}

// Info describes the backend.
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "highs",
		Summary:      "HiGHS, a simplex solver for sparse linear programs",
		Capabilities: backends.Programs | backends.WarmStart,
		Pivots:       true,
	}
}
