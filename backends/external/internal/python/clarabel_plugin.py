"""Clarabel as a plugin for hdc."""
from __future__ import annotations

import time
from collections.abc import Iterator

import clarabel
from protocol import Form, Run, serve
from scipy.sparse import csc_matrix

CLAIMS = {
    "PrimalInfeasible": "infeasible",
    "AlmostPrimalInfeasible": "infeasible",
    "DualInfeasible": "unbounded",
    "AlmostDualInfeasible": "unbounded",
}

# Each attempt has a share of the tolerance, the constant that regularises its factorisation, and whether it
# equilibrates. Clarabel measures its errors on the scaled data, and the host on the original.
ATTEMPTS = [(1 / 2, 1e-8, True), (1 / 1000, 1e-8, True), (1 / 1000, 1e-12, False)]

# With more entries than this a solve may outlast the host's patience, and must let keep-alive lines through.
LARGE = 10_000


def runs(form: Form, tol: float) -> Iterator[Run]:
    """Clarabel takes Ax + s = b with s in a product of cones. The equalities come first, as the zero cone."""
    top, bottom = form.equalities, form.inequalities
    n, p = len(form.costs), len(top.sides)
    sides = top.sides + bottom.sides
    rows = top.i + [p + i for i in bottom.i]
    constraints = csc_matrix((top.values + bottom.values, (rows, top.j + bottom.j)), shape=(len(sides), n))
    quadratic = csc_matrix((n, n))
    cones = [clarabel.ZeroConeT(p), clarabel.NonnegativeConeT(form.linear)]
    cones += [clarabel.SecondOrderConeT(size) for size in form.cones]
    for share, regularisation, equilibrate in ATTEMPTS:
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.direct_solve_method = "qdldl"  # it has one thread, so its rounding never varies
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = share * tol
        settings.static_regularization_constant = regularisation
        settings.equilibrate_enable = equilibrate
        start = time.perf_counter()
        solver = clarabel.DefaultSolver(quadratic, form.costs, constraints, sides, cones, settings)
        if constraints.nnz > LARGE:
            solver.set_termination_callback(lambda _: False)  # Python's other threads run meanwhile
        answer = solver.solve()
        seconds = time.perf_counter() - start
        multipliers = list(answer.z)
        claim = CLAIMS.get(str(answer.status), "")
        yield Run(claim, list(answer.x), multipliers[:p], multipliers[p:], answer.iterations, seconds)


serve("clarabel", runs)
