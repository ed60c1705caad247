// Package clp solves linear programs with COIN-OR CLP, through cgo.
//
// It needs a C++ compiler, pkg-config, CLP's headers and the build tag clp:
//
//	apt-get install g++ pkg-config coinor-libclp-dev
//	go build -tags clp ./...
//
// Without the tag the package is plain Go, and its backend reports how to get
// the real one. The binding is its own because a warm start must move a bound
// and keep the basis, which github.com/lanl/clp cannot do.
package clp

import "github.com/hdc/hdc/backends"

// Backend is CLP's simplex method. A re-solve starts from the last basis.
// Importing the package registers it as "clp".
type Backend struct{}

func init() {
	// This fails only if the program has registered its own "clp", which stays.
	_ = backends.Register(Backend{})
}

// Info describes the backend.
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "clp",
		Summary:      "COIN-OR CLP, a simplex solver for sparse linear programs",
		Capabilities: backends.Programs | backends.WarmStart,
		Pivots:       true,
	}
}
