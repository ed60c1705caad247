// The few calls that Go makes into CLP. No C++ exception crosses them.
#ifndef HDC_CLP_BRIDGE_H
#define HDC_CLP_BRIDGE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// These have the layout of conic.Variable and conic.Term.
typedef struct { double cost, lower, upper; } hdc_variable;
typedef struct { intptr_t index; double coef; } hdc_term;

// A row's terms follow those of the row before it.
typedef struct { double lower, upper; int length; } hdc_row;

typedef struct hdc_model hdc_model;
typedef struct { int status, iterations; } hdc_result;

enum { HDC_OPTIMAL, HDC_INFEASIBLE, HDC_UNBOUNDED, HDC_STOPPED, HDC_FAILED };

enum {
	HDC_DUAL,     // dual simplex from the current basis
	HDC_PRESOLVE, // presolve and dual simplex, or the barrier where that suits
	HDC_PRIMAL,   // primal simplex from the current basis
	HDC_REPRICE,  // the same after a change of costs, keeping the factorization
	HDC_RESTART,  // primal simplex from the slack basis
	HDC_FEASIBLE  // look for any feasible point, ignoring the costs
};

hdc_model *hdc_new(void);
void hdc_free(hdc_model *m);

// hdc_load returns 0 if CLP could not take the program.
int hdc_load(hdc_model *m, int n, const hdc_variable *variables, int rowCount, const hdc_row *rows, const hdc_term *terms);

// hdc_set_costs gives the first count variables one cost, and keeps the basis.
void hdc_set_costs(hdc_model *m, int count, double cost);

// hdc_solve takes every row's bounds from rows, solves, and fills x and y.
hdc_result hdc_solve(hdc_model *m, const hdc_row *rows, int method, int scaled, double tolerance, double *x, double *y);

// hdc_interrupt may be called from any thread. Solves stop while it is on.
void hdc_interrupt(hdc_model *m, int on);

// hdc_read_mps returns 0 and the program's size, or else non-zero.
int hdc_read_mps(hdc_model *m, const char *path, int *n, int *rowCount, int *termCount);
int hdc_export(hdc_model *m, hdc_variable *variables, hdc_row *rows, hdc_term *terms);

void hdc_tune_allocator(void);

#ifdef __cplusplus
}
#endif
#endif
