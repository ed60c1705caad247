package backends

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
)

var registry struct {
	sync.RWMutex
	byName map[string]Backend
}

var errNil = fmt.Errorf("%w: it is nil", ErrUnknown)

// Register makes b known to [Lookup] and [All] under its Info's name, which
// must be new. The bundled backends register themselves when imported.
func Register(b Backend) error {
	if b == nil {
		return errNil
	}
	name := b.Info().Name
	if name == "" || name == "auto" || strings.ContainsAny(name, ": ") {
		return fmt.Errorf("cannot register a backend named %q", name)
	}
	registry.Lock()
	defer registry.Unlock()
	if _, taken := registry.byName[name]; taken {
		return fmt.Errorf("a backend named %q is already registered", name)
	}
	if registry.byName == nil {
		registry.byName = map[string]Backend{}
	}
	registry.byName[name] = b
	return nil
}

// Lookup returns the registered backend of that name. A bundled backend is known
// only once its package is imported.
func Lookup(name string) (Backend, error) {
	registry.RLock()
	b, ok := registry.byName[name]
	registry.RUnlock()
	if !ok {
		return nil, fmt.Errorf("%w %q; choose from %s", ErrUnknown, name, namesWith(0))
	}
	return b, nil
}

// All lists the registered backends by name, whether or not they can run here.
func All() []Backend {
	registry.RLock()
	defer registry.RUnlock()
	return slices.SortedFunc(maps.Values(registry.byName), func(a, b Backend) int {
		return strings.Compare(a.Info().Name, b.Info().Name)
	})
}

// CheckAvailable starts and stops b, and returns the reason if it cannot run here.
func CheckAvailable(ctx context.Context, b Backend) error {
	solver, err := NewFitSolver(ctx, b)
	if err != nil {
		return err
	}
	return solver.Close()
}

// Require returns nil if b has the capabilities that job needs, and otherwise
// an ErrUnsupported that names the registered backends that do.
func Require(b Backend, need Capabilities, job string) error {
	if b == nil {
		return errNil
	}
	info := b.Info()
	if info.Capabilities.Has(need) {
		return nil
	}
	err := fmt.Errorf("%w: backend %s cannot solve %s", ErrUnsupported, info.Name, job)
	if able := namesWith(need); able != "" {
		return fmt.Errorf("%w; these can: %s", err, able)
	}
	return err
}

func namesWith(need Capabilities) string {
	var names []string
	for _, b := range All() {
		if info := b.Info(); info.Capabilities.Has(need) {
			names = append(names, info.Name)
		}
	}
	return strings.Join(names, ", ")
}
