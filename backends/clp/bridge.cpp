//go:build clp && cgo

// CLP's C interface can neither interrupt a solve nor copy a model, so this
// file speaks to its C++ classes.

#include "bridge.h"

#include <algorithm>
#include <atomic>
#include <climits>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include <ClpCholeskyBase.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpInterior.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <CoinMpsIO.hpp>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

// Interrupter ends a solve at the next pivot once its flag is set.
struct Interrupter : ClpEventHandler {
	const std::atomic<bool> *flag;
	explicit Interrupter(const std::atomic<bool> *flag) : flag(flag) {}
	ClpEventHandler *clone() const override { return new Interrupter(*this); }
	int event(Event which) override { return which == endOfIteration && flag->load() ? 5 : -1; }
};

// Silence drops the messages that CLP prints even at log level 0.
struct Silence : CoinMessageHandler {
	Silence() { setLogLevel(0); }
	CoinMessageHandler *clone() const override { return new Silence(*this); }
	int print() override { return 0; }
	void checkSeverity() override {} // the default aborts the process
};

// BarrierWatch ends a barrier solve once its flag is set. The barrier raises no
// events, but it does log each iteration.
struct BarrierWatch : Silence {
	const std::atomic<bool> *flag;
	ClpInterior *barrier;
	BarrierWatch(const std::atomic<bool> *flag, ClpInterior *barrier) : flag(flag), barrier(barrier) {
		// Class by class, because at an overall level of 1 it writes to stdout.
		for (int kind = 0; kind < COIN_NUM_LOG; kind++) setLogLevel(kind, 1);
	}
	int print() override {
		if (flag->load()) barrier->setMaximumBarrierIterations(0);
		return 0;
	}
};

double finite_bound(double bound) { return std::max(-COIN_DBL_MAX, std::min(bound, COIN_DBL_MAX)); }

} // namespace

struct hdc_model {
	std::atomic<bool> interrupted{false};
	Silence silence;
	// A model keeps its random generator and adapted settings across loads, so
	// each program gets a copy of blank, which costs less than a new model.
	ClpSimplex blank;
	std::unique_ptr<ClpSimplex> lp;
	bool interior = false; // lp holds the barrier's point, and no basis
	std::vector<CoinBigIndex> starts, next;
	std::vector<int> indices;
	std::vector<double> coefs;
};

namespace {

// transpose stores the rows' terms column by column, as CLP wants them.
void transpose(hdc_model *m, int n, int rowCount, const hdc_row *rows, const hdc_term *terms) {
	int count = 0;
	for (int i = 0; i < rowCount; i++) count += rows[i].length;
	m->starts.assign(n + 1, 0);
	for (int k = 0; k < count; k++) m->starts[terms[k].index + 1]++;
	for (int j = 0; j < n; j++) m->starts[j + 1] += m->starts[j];
	m->next = m->starts;
	m->indices.resize(count);
	m->coefs.resize(count);
	for (int i = 0; i < rowCount; i++) {
		for (int k = 0; k < rows[i].length; k++, terms++) {
			CoinBigIndex at = m->next[terms->index]++;
			m->indices[at] = i;
			m->coefs[at] = terms->coef;
		}
	}
}

void presolve(ClpSimplex &lp) {
	ClpSolve options;
	options.setSolveType(ClpSolve::useDual); // the crash heuristics of the automatic choice cannot be interrupted
	options.setPresolveType(ClpSolve::presolveOn);
	options.setSpecialOption(2, 1); // no SIGINT handler
	lp.initialSolve(options);
}

// suits_barrier finds the programs that have long rows but no long column. The
// former slow every pivot down; the latter would fill the normal equations in.
bool suits_barrier(const ClpSimplex &lp) {
	const int longRow = 500, longColumn = 200;
	const CoinPackedMatrix &columns = *lp.matrix();
	std::vector<int> rowLengths(lp.numberRows());
	for (CoinBigIndex k = 0; k < columns.getNumElements(); k++) rowLengths[columns.getIndices()[k]]++;
	const int *columnLengths = columns.getVectorLengths();
	return std::any_of(rowLengths.begin(), rowLengths.end(), [](int length) { return length > longRow; }) &&
		std::none_of(columnLengths, columnLengths + lp.numberColumns(), [](int length) { return length > longColumn; });
}

// barrier leaves an interior optimum in lp, and counts as its iterations.
void barrier(ClpSimplex &lp, const std::atomic<bool> *interrupted) {
	ClpInterior interior;
	BarrierWatch watch(interrupted, &interior);
	interior.passInMessageHandler(&watch);
	interior.loadProblem(*lp.matrix(), lp.columnLower(), lp.columnUpper(), lp.objective(), lp.rowLower(), lp.rowUpper());
	interior.setPrimalTolerance(lp.primalTolerance());
	interior.setDualTolerance(lp.dualTolerance());
	interior.setCholesky(new ClpCholeskyBase());
	interior.primalDual();
	const double *x = interior.primalColumnSolution();
	const bool usable = std::all_of(x, x + lp.numberColumns(), [](double v) { return std::fabs(v) < 1e15; });
	if (usable) {
		std::copy_n(x, lp.numberColumns(), lp.primalColumnSolution());
		std::copy_n(interior.dualRowSolution(), lp.numberRows(), lp.dualRowSolution());
	}
	lp.setProblemStatus(usable ? HDC_OPTIMAL : HDC_STOPPED); // the caller checks the claim
	lp.setNumberIterations(interior.numberIterations());
}

void find_feasible(ClpSimplex &lp) {
	std::vector<double> costs(lp.objective(), lp.objective() + lp.numberColumns());
	std::fill_n(lp.objective(), costs.size(), 0.0);
	lp.allSlackBasis(true);
	lp.primal();
	std::copy(costs.begin(), costs.end(), lp.objective());
}

void run(hdc_model *m, int method) {
	ClpSimplex &lp = *m->lp;
	const bool fromSlacks = method == HDC_RESTART || method == HDC_FEASIBLE;
	if (std::exchange(m->interior, false) && !fromSlacks) {
		const int fromValues = 1; // cross over to a basis
		lp.primal(fromValues);
		return;
	}
	// Keeping the work areas and the factorization halves a small re-solve.
	const int keepEverything = 1 | 2 | 4;
	const bool keep = (method == HDC_DUAL || method == HDC_REPRICE) && !lp.scalingFlag();
	if (!keep) lp.setWhatsChanged(0);
	switch (method) {
	case HDC_DUAL: lp.dual(0, keep ? keepEverything : 0); break;
	case HDC_REPRICE: lp.primal(0, keep ? keepEverything : 0); break;
	case HDC_PRESOLVE:
		m->interior = suits_barrier(lp);
		m->interior ? barrier(lp, &m->interrupted) : presolve(lp);
		break;
	case HDC_RESTART: lp.allSlackBasis(true); lp.primal(); break;
	case HDC_PRIMAL: lp.primal(); break;
	case HDC_FEASIBLE: find_feasible(lp); break;
	}
}

} // namespace

hdc_model *hdc_new(void) try {
	std::unique_ptr<hdc_model> m(new hdc_model);
	m->blank.passInMessageHandler(&m->silence);
	Interrupter interrupter(&m->interrupted);
	m->blank.passInEventHandler(&interrupter);
	return m.release();
} catch (...) {
	return nullptr;
}

void hdc_free(hdc_model *m) { delete m; }

void hdc_interrupt(hdc_model *m, int on) { m->interrupted = on; }

int hdc_load(hdc_model *m, int n, const hdc_variable *variables, int rowCount, const hdc_row *rows, const hdc_term *terms) try {
	transpose(m, n, rowCount, rows, terms);
	m->lp.reset();
	m->interior = false;
	m->lp.reset(new ClpSimplex(m->blank));
	ClpSimplex &lp = *m->lp;
	lp.loadProblem(n, rowCount, m->starts.data(), m->indices.data(), m->coefs.data(), nullptr, nullptr, nullptr, nullptr, nullptr);
	for (int j = 0; j < n; j++) {
		lp.objective()[j] = variables[j].cost;
		lp.columnLower()[j] = finite_bound(variables[j].lower);
		lp.columnUpper()[j] = finite_bound(variables[j].upper);
	}
	// Far more pivots than any solve needs: this only ends cycling.
	lp.setMaximumIterations(std::min<double>(INT_MAX, 10000 + 200.0 * n + 200.0 * rowCount));
	const int denseRows = 40, denseFactorization = 1;
	if (rowCount <= denseRows) lp.factorization()->forceOtherFactorization(denseFactorization);
	return 1;
} catch (...) {
	return 0;
}

void hdc_set_costs(hdc_model *m, int count, double cost) {
	for (int j = 0; j < count; j++) m->lp->setObjectiveCoefficient(j, cost);
}

hdc_result hdc_solve(hdc_model *m, const hdc_row *rows, int method, int scaled, double tolerance, double *x, double *y) try {
	ClpSimplex &lp = *m->lp;
	for (int i = 0; i < lp.numberRows(); i++) lp.setRowBounds(i, finite_bound(rows[i].lower), finite_bound(rows[i].upper));
	const int automaticScaling = 3;
	lp.scaling(scaled ? automaticScaling : 0);
	lp.setPrimalTolerance(tolerance);
	lp.setDualTolerance(tolerance);
	lp.setNumberIterations(0);
	run(m, method);
	std::copy_n(lp.primalColumnSolution(), lp.numberColumns(), x);
	std::copy_n(lp.dualRowSolution(), lp.numberRows(), y);
	int status = lp.status(); // 0 to 2 mean what ours do
	return {status >= 0 && status < HDC_STOPPED ? status : HDC_STOPPED, lp.numberIterations()};
} catch (...) {
	return {HDC_FAILED, 0};
}

int hdc_read_mps(hdc_model *m, const char *path, int *n, int *rowCount, int *termCount) try {
	CoinMpsIO file;
	file.passInMessageHandler(&m->silence);
	if (file.readMps(path, "") != 0) return 1;
	m->lp.reset(new ClpSimplex(m->blank));
	m->lp->loadProblem(*file.getMatrixByCol(), file.getColLower(), file.getColUpper(), file.getObjCoefficients(),
		file.getRowLower(), file.getRowUpper());
	*n = file.getNumCols();
	*rowCount = file.getNumRows();
	*termCount = file.getNumElements();
	return 0;
} catch (...) {
	return 1;
}

int hdc_export(hdc_model *m, hdc_variable *variables, hdc_row *rows, hdc_term *terms) try {
	ClpSimplex &lp = *m->lp;
	for (int j = 0; j < lp.numberColumns(); j++) variables[j] = {lp.objective()[j], lp.columnLower()[j], lp.columnUpper()[j]};
	CoinPackedMatrix byRow;
	byRow.reverseOrderedCopyOf(*lp.matrix());
	for (int i = 0; i < lp.numberRows(); i++) {
		const CoinShallowPackedVector row = byRow.getVector(i);
		rows[i] = {lp.rowLower()[i], lp.rowUpper()[i], row.getNumElements()};
		for (int k = 0; k < row.getNumElements(); k++) *terms++ = {row.getIndices()[k], row.getElements()[k]};
	}
	return 1;
} catch (...) {
	return 0;
}

void hdc_tune_allocator(void) {
#ifdef __GLIBC__
	mallopt(M_TRIM_THRESHOLD, 256 << 20);
	mallopt(M_MMAP_THRESHOLD, 32 << 20);
	mallopt(M_TOP_PAD, 16 << 20);
#endif
}
