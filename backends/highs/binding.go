//go:build highs && cgo

package highs

/*
#cgo pkg-config: highs
#include <stdlib.h>
#include "interfaces/highs_c_api.h"

// Go cannot link to the header's static constants, so they are copied into ones that it can.
const HighsInt hdcMatrixFormatRowwise = kHighsMatrixFormatRowwise;
const HighsInt hdcModelStatusInfeasible = kHighsModelStatusInfeasible;
const HighsInt hdcModelStatusModelEmpty = kHighsModelStatusModelEmpty;
const HighsInt hdcModelStatusOptimal = kHighsModelStatusOptimal;
const HighsInt hdcModelStatusUnbounded = kHighsModelStatusUnbounded;
const HighsInt hdcModelStatusUnboundedOrInfeasible = kHighsModelStatusUnboundedOrInfeasible;
const HighsInt hdcModelStatusUnknown = kHighsModelStatusUnknown;
const HighsInt hdcObjSenseMinimize = kHighsObjSenseMinimize;
const HighsInt hdcStatusError = kHighsStatusError;

static void poll_stop(int type, const char *message, const HighsCallbackDataOut *out, HighsCallbackDataIn *in, void *stop) {
	if (in) in->user_interrupt = __atomic_load_n((int *)stop, __ATOMIC_RELAXED);
}

static void set_stop(int *stop, int value) { __atomic_store_n(stop, value, __ATOMIC_RELAXED); }

// One thread keeps HiGHS's pool of workers from starting, and its answers the same on every run.
static void *create(int *stop, double smallest, double huge) {
	void *highs = Highs_create();
	Highs_setBoolOptionValue(highs, "output_flag", 0);
	Highs_setIntOptionValue(highs, "threads", 1);
	Highs_setDoubleOptionValue(highs, "small_matrix_value", smallest);
	Highs_setDoubleOptionValue(highs, "large_matrix_value", huge);
	Highs_setDoubleOptionValue(highs, "infinite_bound", huge);
	Highs_setDoubleOptionValue(highs, "infinite_cost", huge);
	Highs_setCallback(highs, poll_stop, stop);
	Highs_startCallback(highs, kHighsCallbackSimplexInterrupt);
	Highs_startCallback(highs, kHighsCallbackIpmInterrupt);
	return highs;
}

// run gives the model's status. Highs_run's own says only whether to look at it.
static HighsInt run(void *highs, int interior, int presolve, HighsInt strategy, HighsInt scaling, double tol) {
	Highs_setStringOptionValue(highs, "solver", interior ? "ipm" : "simplex");
	Highs_setStringOptionValue(highs, "presolve", presolve ? "on" : "off");
	Highs_setIntOptionValue(highs, "simplex_strategy", strategy);
	Highs_setIntOptionValue(highs, "simplex_scale_strategy", scaling);
	Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", tol);
	Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", tol);
	Highs_run(highs);
	return Highs_getModelStatus(highs);
}

static HighsInt iterations(void *highs) {
	HighsInt simplex = 0, interior = 0;
	Highs_getIntInfoValue(highs, "simplex_iteration_count", &simplex);
	Highs_getIntInfoValue(highs, "ipm_iteration_count", &interior);
	return (simplex > 0 ? simplex : 0) + (interior > 0 ? interior : 0);
}
*/
import "C"

import (
	"context"
	"fmt"
	"math"
	"slices"
	"unsafe"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// instance is one Highs object, and the flag that interrupts it.
type instance struct {
	handle unsafe.Pointer
	stop   *C.int
}

// settings are the options of one run.
type settings struct {
	solver            string
	presolve          bool
	strategy, scaling int
	tol               float64
}

func newInstance() instance {
	stop := (*C.int)(C.calloc(1, C.sizeof_int))
	return instance{C.create(stop, smallestEntry, conic.Huge), stop}
}

func (h *instance) close() {
	if h.handle != nil {
		C.Highs_destroy(h.handle)
		C.free(unsafe.Pointer(h.stop))
	}
	*h = instance{}
}

func doubles(v []float64) *C.double { return (*C.double)(unsafe.SliceData(v)) }

func flag(on bool) C.int {
	if on {
		return 1
	}
	return 0
}

// pass gives HiGHS the program by rows. It takes IEEE infinities as missing bounds.
func (h instance) pass(p *conic.Program) error {
	// HighsInt has 32 bits in most builds.
	if size(p) > math.MaxInt32 {
		return fmt.Errorf("%w: the program has more entries than HiGHS can count", backends.ErrUnsupported)
	}
	var costs, lower, upper, rowLower, rowUpper, values []float64
	var starts, columns []C.HighsInt
	for _, v := range p.Variables {
		costs, lower, upper = append(costs, v.Cost), append(lower, v.Lower), append(upper, v.Upper)
	}
	for _, row := range p.Rows {
		rowLower, rowUpper = append(rowLower, row.Lower), append(rowUpper, row.Upper)
		starts = append(starts, C.HighsInt(len(values)))
		for _, t := range row.Terms {
			columns, values = append(columns, C.HighsInt(t.Var)), append(values, t.Coef)
		}
	}
	status := C.Highs_passLp(h.handle, C.HighsInt(len(costs)), C.HighsInt(len(starts)), C.HighsInt(len(values)),
		C.hdcMatrixFormatRowwise, C.hdcObjSenseMinimize, 0, doubles(costs), doubles(lower), doubles(upper),
		doubles(rowLower), doubles(rowUpper), unsafe.SliceData(starts), unsafe.SliceData(columns), doubles(values))
	return refusal(status, "the program")
}

func refusal(status C.HighsInt, what string) error {
	if status == C.hdcStatusError {
		return fmt.Errorf("%w: HiGHS refuses %s", conic.ErrInvalid, what)
	}
	return nil
}

func (h instance) setRowBounds(row int, lower, upper float64) error {
	return refusal(C.Highs_changeRowBounds(h.handle, C.HighsInt(row), C.double(lower), C.double(upper)), "the bounds")
}

func (h instance) setLeadingCosts(count int, cost float64) error {
	if count == 0 {
		return nil
	}
	costs := slices.Repeat([]float64{cost}, count)
	return refusal(C.Highs_changeColsCostByRange(h.handle, 0, C.HighsInt(count-1), doubles(costs)), "the cost")
}

func (h instance) forgetBasis() { C.Highs_clearSolver(h.handle) }

// run returns HiGHS's claim, unchecked. Its row duals have our sign: c − Aᵀy is the reduced cost.
func (h instance) run(ctx context.Context, p *conic.Program, how settings) conic.Solution {
	C.set_stop(h.stop, 0)
	stopped := make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		C.set_stop(h.stop, 1)
		close(stopped)
	})
	status := C.run(h.handle, flag(how.solver == "ipm"), flag(how.presolve), C.HighsInt(how.strategy), C.HighsInt(how.scaling), C.double(how.tol))
	if !cancel() {
		<-stopped // the flag must not be freed under it
	}

	claim := conic.Solution{
		Status: conic.Stopped, Iterations: int(C.iterations(h.handle)),
		X: make([]float64, len(p.Variables)), Y: make([]float64, len(p.Rows)),
	}
	var hasRay C.HighsInt
	switch status {
	case C.hdcModelStatusOptimal, C.hdcModelStatusModelEmpty, C.hdcModelStatusUnknown:
		claim.Status = conic.Optimal
		C.Highs_getSolution(h.handle, doubles(claim.X), nil, nil, doubles(claim.Y))
	case C.hdcModelStatusInfeasible:
		claim.Status = conic.Infeasible
		C.Highs_getDualRay(h.handle, &hasRay, doubles(claim.Y))
	case C.hdcModelStatusUnbounded:
		claim.Status = conic.Unbounded
		C.Highs_getPrimalRay(h.handle, &hasRay, doubles(claim.X))
	case C.hdcModelStatusUnboundedOrInfeasible:
		claim.Status = conic.Infeasible // without a ray, so that the proof decides
	}
	return claim
}
