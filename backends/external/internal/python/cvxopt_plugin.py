"""CVXOPT as a plugin for hdc."""
from __future__ import annotations

import time
from collections.abc import Iterator, Mapping
from typing import Callable

from cvxopt import cholmod, matrix, misc, solvers, sparse, spdiag, spmatrix, umfpack
from protocol import Block, Form, Run, serve

# CVXOPT's own KKT solvers are dense and need full rank. They go first, up to
# this many variables, because they are quicker there.
DENSE_LIMIT = 64

CLAIMS = {"primal infeasible": "infeasible", "dual infeasible": "unbounded"}

Scaling = Mapping[str, matrix]
SolveInPlace = Callable[[matrix], None]
SolveKKT = Callable[[matrix, matrix, matrix], None]
KKTSolver = Callable[[Scaling], SolveKKT]


class Matrices:
    """A form in CVXOPT's types."""

    def __init__(self, form: Form) -> None:
        self.dims = {"l": form.linear, "q": form.cones, "s": []}
        self.c = matrix(form.costs, tc="d")
        self.G, self.h = self.of_block(form.inequalities)
        self.A, self.b = self.of_block(form.equalities)

    def of_block(self, block: Block) -> tuple[spmatrix, matrix]:
        m = len(block.sides)
        return spmatrix(block.values, block.i, block.j, (m, len(self.c)), "d"), matrix(block.sides, (m, 1), "d")


def sparse_ldl(K: spmatrix) -> SolveInPlace:
    """Quick, but without pivoting, so it needs more regularisation."""
    cholmod.options["supernodal"] = 0
    factors = cholmod.symbolic(K)
    cholmod.numeric(K, factors)
    return lambda u: cholmod.solve(factors, u)


def sparse_lu(K: spmatrix) -> SolveInPlace:
    factors = umfpack.numeric(K, umfpack.symbolic(K))
    return lambda u: umfpack.solve(K, factors, u)


def regularised_kkt(form: Matrices, factorise: Callable[[spmatrix], SolveInPlace], d: float) -> KKTSolver:
    """Factorises [dI A' S'; A -dI 0; S 0 -I], with S = W^-T G, whatever the rank."""
    n, p, m = form.c.size[0], form.b.size[0], form.h.size[0]
    size = n + p + m
    diagonal = spmatrix([d] * n + [-d] * p + [-1.0] * m, range(size), range(size))

    def factor(W: Scaling) -> SolveKKT:
        blocks = [spdiag(W["di"])]
        for beta, v in zip(W["beta"], W["v"]):  # W^-1 = (2 Jv v'J - J) / beta
            J = spdiag([1.0] + [-1.0] * (len(v) - 1))
            u = J * v
            blocks.append((2 * u * u.T - J) / beta)
        inverse = spdiag(blocks)
        below = sparse([form.A, inverse * form.G])
        below = spmatrix(below.V, below.I + n, below.J, (size, size))
        solve_in_place = factorise(below + below.T + diagonal)

        def solve(x: matrix, y: matrix, z: matrix) -> None:
            u = matrix([x, y, inverse * z])
            solve_in_place(u)
            x[:], y[:], z[:] = u[:n], u[n:n + p], u[n + p:]
        return solve
    return factor


def conelp(form: Matrices, tol: float, method: str) -> Run | None:
    """Runs CVXOPT. Where rounding breaks it down, gives the iterate before, or None."""
    dense = method == "dense"
    G, A = (matrix(form.G), matrix(form.A)) if dense else (form.G, form.A)
    if method == "lu":
        factor = regularised_kkt(form, sparse_lu, 1e-13)
    elif method == "ldl":
        factor = regularised_kkt(form, sparse_ldl, 1e-9)
    else:
        factor = (misc.kkt_qr if form.dims["q"] else misc.kkt_chol2)(G, form.dims, A)
    factorisations = 0

    def counted(W: Scaling) -> SolveKKT:
        nonlocal factorisations
        factorisations += 1
        return factor(W)

    options = {"show_progress": False, "abstol": tol, "reltol": tol, "feastol": tol, "maxiters": 100 if method == "lu" else 50}
    if not dense:
        options["refinement"] = 1 if method == "lu" else 2
    start = time.perf_counter()
    for _ in range(2 if method == "lu" else 1):
        try:
            result = solvers.conelp(form.c, G, form.h, form.dims, A, form.b, kktsolver=counted, options=options)
        except (ArithmeticError, ValueError):
            options["maxiters"] = max(factorisations - 2, 1)
            continue
        x, y, z = ([] if result[name] is None else list(result[name]) for name in "xyz")
        return Run(CLAIMS.get(result["status"], ""), x, y, z, result["iterations"], time.perf_counter() - start)
    return None


def runs(plain: Form, tol: float) -> Iterator[Run]:
    form = Matrices(plain)
    attempts = [(tol / 2, "lu"), (tol / 1000, "lu")]
    if len(form.b) <= len(form.c) <= min(DENSE_LIMIT, len(form.b) + len(form.h)) and len(form.h) <= 8 * DENSE_LIMIT:
        attempts.insert(0, (tol / 2, "dense"))
    elif len(form.c) > DENSE_LIMIT:
        attempts.insert(0, (tol / 2, "ldl"))
    for accuracy, method in attempts:
        run = conelp(form, accuracy, method)
        # Only LU's claims are sound whatever the rank.
        if run is not None and (method == "lu" or not run.claim):
            yield run


serve("cvxopt", runs)
