//go:build clp && cgo

package clp

// #cgo pkg-config: clp
// #include <stdlib.h>
// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"math"
	"unsafe"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// These compile only while the Go and C structures have the same size.
var (
	_ [unsafe.Sizeof(conic.Variable{})]byte = [C.sizeof_hdc_variable]byte{}
	_ [unsafe.Sizeof(conic.Term{})]byte     = [C.sizeof_hdc_term]byte{}
)

var errFailed = errors.New("CLP ran out of memory or failed internally")

// method is one way of running CLP; bridge.h describes them.
type method int

const (
	dual     method = C.HDC_DUAL
	presolve method = C.HDC_PRESOLVE
	primal   method = C.HDC_PRIMAL
	reprice  method = C.HDC_REPRICE
	restart  method = C.HDC_RESTART
	feasible method = C.HDC_FEASIBLE
)

var statuses = [...]conic.Status{
	C.HDC_OPTIMAL:    conic.Optimal,
	C.HDC_INFEASIBLE: conic.Infeasible,
	C.HDC_UNBOUNDED:  conic.Unbounded,
	C.HDC_STOPPED:    conic.Stopped,
	C.HDC_FAILED:     conic.Stopped,
}

// model is a CLP model with a copy of its program, against which answers are
// checked.
type model struct {
	handle  *C.hdc_model // nil once a run has been abandoned with it
	program conic.Program
	terms   []conic.Term // backs the program's rows
	rows    []C.hdc_row
}

func (m *model) open() error {
	m.handle = C.hdc_new()
	if m.handle == nil {
		return errFailed
	}
	return nil
}

func (m *model) close() {
	C.hdc_free(m.handle)
	*m = model{}
}

func (m *model) cVariables() *C.hdc_variable {
	return (*C.hdc_variable)(unsafe.Pointer(unsafe.SliceData(m.program.Variables)))
}

func (m *model) cTerms() *C.hdc_term {
	return (*C.hdc_term)(unsafe.Pointer(unsafe.SliceData(m.terms)))
}

func doubles(x []float64) *C.double { return (*C.double)(unsafe.SliceData(x)) }

// load takes a valid program: CLP aborts the process on some others.
func (m *model) load(p *conic.Program) error {
	m.program.Variables = append(m.program.Variables[:0], p.Variables...)
	m.terms, m.rows = m.terms[:0], m.rows[:0]
	for _, row := range p.Rows {
		m.terms = append(m.terms, row.Terms...)
		m.rows = append(m.rows, C.hdc_row{lower: C.double(row.Lower), upper: C.double(row.Upper), length: C.int(len(row.Terms))})
	}
	if m.size() > math.MaxInt32 {
		return fmt.Errorf("%w: the program is too large for CLP's 32-bit indices", backends.ErrUnsupported)
	}
	m.stateRows()
	return m.send()
}

// send gives CLP the program, without a basis.
func (m *model) send() error {
	if C.hdc_load(m.handle, C.int(len(m.program.Variables)), m.cVariables(), C.int(len(m.rows)), unsafe.SliceData(m.rows), m.cTerms()) == 0 {
		return errFailed
	}
	return nil
}

// stateRows makes the program's rows from the flat ones.
func (m *model) stateRows() {
	m.program.Rows = m.program.Rows[:0]
	rest := m.terms
	for _, row := range m.rows {
		terms := rest[:row.length:row.length]
		m.program.Rows = append(m.program.Rows, conic.Row{Lower: float64(row.lower), Upper: float64(row.upper), Terms: terms})
		rest = rest[row.length:]
	}
}

func (m *model) size() int { return len(m.program.Variables) + len(m.rows) + len(m.terms) }

func (m *model) setRowBounds(i int, lower, upper float64) {
	m.program.Rows[i].Lower, m.program.Rows[i].Upper = lower, upper
	m.rows[i].lower, m.rows[i].upper = C.double(lower), C.double(upper)
}

func (m *model) setCosts(count int, cost float64) {
	for j := range count {
		m.program.Variables[j].Cost = cost
	}
	if m.handle != nil {
		C.hdc_set_costs(m.handle, C.int(count), C.double(cost))
	}
}

// run overwrites s with CLP's claim and adds to its iterations.
func (m *model) run(how method, scaled bool, tol float64, s *conic.Solution) error {
	result := C.hdc_solve(m.handle, unsafe.SliceData(m.rows), C.int(how), cBool(scaled), C.double(tol), doubles(s.X), doubles(s.Y))
	s.Status = statuses[result.status]
	s.Iterations += int(result.iterations)
	if result.status == C.HDC_FAILED {
		return errFailed
	}
	return nil
}

// interrupt may be called while run is at work. Runs stop while it is on.
func (m *model) interrupt(on bool) { C.hdc_interrupt(m.handle, cBool(on)) }

func cBool(b bool) C.int {
	if b {
		return 1
	}
	return 0
}

// readMPS fills the program from a file, with CLP's large numbers for missing bounds.
func (m *model) readMPS(path string) error {
	cPath := C.CString(path)
	defer C.free(unsafe.Pointer(cPath))
	var variables, rows, terms C.int
	if C.hdc_read_mps(m.handle, cPath, &variables, &rows, &terms) != 0 {
		return fmt.Errorf("%w: not a well-formed MPS file", conic.ErrInvalid)
	}
	m.program.Variables = make([]conic.Variable, variables)
	m.rows, m.terms = make([]C.hdc_row, rows), make([]conic.Term, terms)
	if C.hdc_export(m.handle, m.cVariables(), unsafe.SliceData(m.rows), m.cTerms()) == 0 {
		return errFailed
	}
	m.stateRows()
	return nil
}

// TuneAllocator stops glibc from returning memory to the system between small
// solves, which otherwise takes much of their time. It affects the whole
// process, so it is for a main package to call. Off glibc it does nothing.
func TuneAllocator() { C.hdc_tune_allocator() }
