"""CVXOPT as a plugin for hdc. docs/plugins.md gives the protocol."""
import json
import math
import os
import sys
import threading
import time

from cvxopt import cholmod, matrix, misc, solvers, sparse, spdiag, spmatrix, umfpack

# CVXOPT's own KKT solvers are dense and need full rank. They go first, up to
# this many variables, because they are quicker there.
DENSE_LIMIT = 64

# Units need only the right order of magnitude, and must not overflow.
SCALING_SWEEPS = 50
MAX_LOG_UNIT = 100


class Block:
    """Rows of Gx <= h or of Ax = b, and the program's row behind each."""

    def __init__(self):
        self.values, self.i, self.j, self.sides, self.origins = [], [], [], [], []

    def add(self, variables, coefs, side, factor, row=None):
        if row is not None:
            self.origins.append((len(self.sides), row, factor))
        self.values += [factor * a for a in coefs]
        self.i += [len(self.sides)] * len(variables)
        self.j += variables
        self.sides.append(factor * side)

    def matrices(self, n):
        m = len(self.sides)
        return spmatrix(self.values, self.i, self.j, (m, n), "d"), matrix(self.sides, (m, 1), "d")


class Form:
    """A program as conelp takes it: minimise c'x with Ax = b and h - Gx in the cones."""

    def __init__(self, program):
        self.program, self.crossed = program, False
        self.inequalities, self.equalities = Block(), Block()
        costs = [v["cost"] for v in program["variables"]]
        for j, v in enumerate(program["variables"]):
            self.constrain([j], [1.0], v["lower"], v["upper"])
        for i, row in enumerate(program["rows"]):
            self.constrain(row["vars"], row["coefs"], row["lower"], row["upper"], i)
        if not self.inequalities.sides:  # conelp needs a variable and an inequality
            self.constrain([len(costs)], [1.0], 0.0, None)
            costs.append(1.0)
        self.dims = {"l": len(self.inequalities.sides), "q": [len(c) for c in program["cones"]], "s": []}
        for cone in program["cones"]:
            for j in cone:
                self.inequalities.add([j], [1.0], 0.0, -1.0)
        self.c = matrix(costs, tc="d")
        self.G, self.h = self.inequalities.matrices(len(costs))
        self.A, self.b = self.equalities.matrices(len(costs))

    def constrain(self, variables, coefs, lower, upper, row=None):
        low, high = -math.inf if lower is None else lower, math.inf if upper is None else upper
        largest = max(map(abs, coefs), default=0)
        if low > high or largest == 0:
            self.crossed |= not low <= 0 <= high
        elif low == high:
            self.equalities.add(variables, coefs, low, 1 / largest, row)
        else:
            if lower is not None:
                self.inequalities.add(variables, coefs, low, -1 / largest, row)
            if upper is not None:
                self.inequalities.add(variables, coefs, high, 1 / largest, row)

    def vectors(self, result):
        """The program's x and y, or zeros beside a ray. CVXOPT's multipliers satisfy c + G'z + A'y = 0."""
        n, dual = len(self.program["variables"]), [0.0] * len(self.program["rows"])
        if result["z"] is not None:
            for block, multipliers in (self.inequalities, result["z"]), (self.equalities, result["y"]):
                for at, row, factor in block.origins:
                    dual[row] -= factor * multipliers[at]
        return [0.0] * n if result["x"] is None else list(result["x"])[:n], dual


def sparse_ldl(K):
    """Quick, but without pivoting, so it needs more regularisation."""
    cholmod.options["supernodal"] = 0
    factors = cholmod.symbolic(K)
    cholmod.numeric(K, factors)
    return lambda u: cholmod.solve(factors, u)


def sparse_lu(K):
    factors = umfpack.numeric(K, umfpack.symbolic(K))
    return lambda u: umfpack.solve(K, factors, u)


def regularised_kkt(form, factorise, d):
    """Factorises [dI A' S'; A -dI 0; S 0 -I], with S = W^-T G, whatever the rank."""
    n, p, m = form.c.size[0], form.b.size[0], form.h.size[0]
    size = n + p + m
    diagonal = spmatrix([d] * n + [-d] * p + [-1.0] * m, range(size), range(size))

    def factor(W):
        blocks = [spdiag(W["di"])]
        for beta, v in zip(W["beta"], W["v"]):  # W^-1 = (2 Jv v'J - J) / beta
            J = spdiag([1.0] + [-1.0] * (len(v) - 1))
            u = J * v
            blocks.append((2 * u * u.T - J) / beta)
        inverse = spdiag(blocks)
        below = sparse([form.A, inverse * form.G])
        below = spmatrix(below.V, below.I + n, below.J, (size, size))
        solve_in_place = factorise(below + below.T + diagonal)

        def solve(x, y, z):
            u = matrix([x, y, inverse * z])
            solve_in_place(u)
            x[:], y[:], z[:] = u[:n], u[n:n + p], u[n + p:]
        return solve
    return factor


def conelp(form, tol, method):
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

    def counted(W):
        nonlocal factorisations
        factorisations += 1
        return factor(W)

    options = {"show_progress": False, "abstol": tol, "reltol": tol, "feastol": tol, "maxiters": 100 if method == "lu" else 50}
    if not dense:
        options["refinement"] = 1 if method == "lu" else 2
    for _ in range(2 if method == "lu" else 1):
        try:
            return solvers.conelp(form.c, G, form.h, form.dims, A, form.b, kktsolver=counted, options=options)
        except (ArithmeticError, ValueError):
            options["maxiters"] = max(factorisations - 2, 1)
    return None


def error(program, x, y):
    """The largest of the relative primal error, dual error and gap."""
    if not math.isfinite(sum(x) + sum(y)):
        return math.inf
    reduced = [v["cost"] for v in program["variables"]]
    objective = sum(c * value for c, value in zip(reduced, x))
    sizes, constraints, worst, dual = [abs(c) for c in reduced], [], 0.0, 0.0
    for row, multiplier in zip(program["rows"], y):
        terms = [a * x[j] for j, a in zip(row["vars"], row["coefs"])]
        constraints.append((row, sum(terms), max(map(abs, terms), default=0), multiplier, 0))
        for j, a in zip(row["vars"], row["coefs"]):
            reduced[j] -= a * multiplier
            sizes[j] = max(sizes[j], abs(a * multiplier))
    for cone in program["cones"]:
        norm, dual_norm = (math.sqrt(sum(u[j] * u[j] for j in cone[1:])) for u in (x, reduced))
        worst = max(worst, (norm - x[cone[0]]) / (1 + norm),
                    (dual_norm - reduced[cone[0]]) / (1 + max(sizes[j] for j in cone)))
        for j in cone:
            reduced[j] = 0.0
    constraints += zip(program["variables"], x, map(abs, x), reduced, sizes)
    for bounds, value, size, multiplier, multiplier_size in constraints:
        lower, upper = bounds["lower"], bounds["upper"]
        if lower is not None and value < lower:
            worst = max(worst, (lower - value) / (1 + size))
        if upper is not None and value > upper:
            worst = max(worst, (value - upper) / (1 + size))
        bound = upper if multiplier < 0 else lower
        if bound is None:
            worst = max(worst, abs(multiplier) / (1 + multiplier_size))
        else:
            dual += multiplier * bound
    return max(worst, abs(objective - dual) / (1 + abs(objective)))


def natural_units(program):
    """A size for each variable, such that a row's terms and bounds are about equal.

    This is the least-squares fit of logarithms of Curtis and Reid (1972), by
    alternating means. The variables of a cone share one size.
    """
    def logs_of_bounds(item):
        return [math.log(abs(b)) for b in (item["lower"], item["upper"]) if b]

    def mean(values):
        return sum(values) / len(values) if values else 0.0

    rows = [([(j, math.log(abs(a))) for j, a in zip(row["vars"], row["coefs"]) if a], logs_of_bounds(row))
            for row in program["rows"]]
    logs = [0.0] * len(program["variables"])
    for _ in range(SCALING_SWEEPS):
        wanted = [logs_of_bounds(v) for v in program["variables"]]
        for terms, bounds in rows:
            level = mean([a + logs[j] for j, a in terms] + bounds)
            for j, a in terms:
                wanted[j].append(level - a)
        for cone in program["cones"]:
            shared = [value for j in cone for value in wanted[j]]
            for j in cone:
                wanted[j] = shared
        logs = [mean(values) for values in wanted]
    return [math.exp(max(-MAX_LOG_UNIT, min(value, MAX_LOG_UNIT))) for value in logs]


def rescaled(program):
    """The program in natural units with costs of at most 1, and the way back for x and y."""
    units = natural_units(program)
    cost_unit = max((abs(v["cost"]) * unit for v, unit in zip(program["variables"], units)), default=0) or 1.0
    variables = [{"cost": v["cost"] * unit / cost_unit,
                  "lower": v["lower"] and v["lower"] / unit,
                  "upper": v["upper"] and v["upper"] / unit} for v, unit in zip(program["variables"], units)]
    rows = [dict(row, coefs=[a * units[j] for j, a in zip(row["vars"], row["coefs"])]) for row in program["rows"]]

    def restore(x, y):
        return [value * unit for value, unit in zip(x, units)], [value * cost_unit for value in y]
    return dict(program, variables=variables, rows=rows), restore


def solve(program):
    """CVXOPT takes a distant optimum for none at all, so that verdict gets a second try in natural units."""
    first = search(program, Form(program), lambda x, y: (x, y))
    if first["status"] not in ("infeasible", "unbounded"):
        return first
    scaled, restore = rescaled(program)
    second = search(program, Form(scaled), restore)
    chosen = first if second["status"] == "stopped" else second
    return dict(chosen, iterations=first["iterations"] + second["iterations"])


def search(program, form, restore):
    """Tries ever more careful settings until an answer is within the tolerance."""
    tol = program["tol"]
    if form.crossed:
        return {"status": "infeasible", "iterations": 0}
    attempts = [(tol / 2, "lu"), (tol / 1000, "lu")]
    if len(form.b) <= len(form.c) <= min(DENSE_LIMIT, len(form.b) + len(form.h)) and len(form.h) <= 8 * DENSE_LIMIT:
        attempts.insert(0, (tol / 2, "dense"))
    elif len(form.c) > DENSE_LIMIT:
        attempts.insert(0, (tol / 2, "ldl"))
    best, least = {"status": "stopped", "iterations": 0}, math.inf
    for accuracy, method in attempts:
        result = conelp(form, accuracy, method)
        if result is None:
            continue
        best["iterations"] += result["iterations"]
        x, y = restore(*form.vectors(result))
        if result["status"].endswith("infeasible"):
            if method != "lu":  # only that one is sound whatever the rank
                continue
            # The host checks the ray, and that an unbounded program is feasible.
            if result["status"] == "primal infeasible":
                return {"status": "infeasible", "dual": y, "iterations": best["iterations"]}
            return {"status": "unbounded", "primal": x, "iterations": best["iterations"]}
        found = error(program, x, y)
        if found < least:
            least, best["primal"], best["dual"] = found, x, y
        if found <= tol:
            return dict(best, status="optimal")
    return best


class Host:
    """The other end of stdout. While a reply is due it hears a line every half second."""

    def __init__(self):
        self.lock, self.waiting = threading.Lock(), False
        threading.Thread(target=self.keep_alive, daemon=True).start()

    def reply(self, message):
        with self.lock:
            self.waiting = False
            print(json.dumps(message), flush=True)

    def keep_alive(self):
        while True:
            time.sleep(0.5)
            with self.lock:
                try:
                    if self.waiting:
                        print('{"status": "working"}', flush=True)
                except OSError:  # the host is gone
                    os._exit(1)


def main():
    host, program = Host(), None
    host.reply({"protocol": 1, "name": "cvxopt", "capabilities": ["programs", "cones"]})
    for line in sys.stdin:
        host.waiting = True
        request, reply = json.loads(line), {"status": "ok"}
        if request["op"] == "load":
            program = request
        elif request["op"] == "move":
            for move in request["moves"]:
                program["rows"][move["row"]].update(lower=move["lower"], upper=move["upper"])
        elif request["op"] == "solve":
            reply = solve(program)
        else:
            reply = {"status": "error", "message": "unknown op " + request["op"]}
        host.reply(reply)


main()
