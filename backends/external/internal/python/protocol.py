"""What the Python plugins share: the protocol of docs/plugins.md, the conic form, and the check of an answer."""
from __future__ import annotations

import json
import math
import os
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from typing import Callable, NamedTuple, TypedDict

# Units need only the right order of magnitude, and must not overflow.
SCALING_SWEEPS = 50
MAX_LOG_UNIT = 100

Vector = list[float]
Restore = Callable[[Vector, Vector], tuple[Vector, Vector]]


class Bounds(TypedDict):
    lower: float | None
    upper: float | None


class Variable(Bounds):
    cost: float


class Row(Bounds):
    vars: list[int]
    coefs: Vector


class Program(TypedDict):
    tol: float
    variables: list[Variable]
    rows: list[Row]
    cones: list[list[int]]


class Reply(TypedDict, total=False):
    status: str
    primal: Vector
    dual: Vector
    iterations: int
    seconds: float


class Block:
    """Rows of Gx <= h or of Ax = b, as triplets, and the program's row behind each."""

    def __init__(self) -> None:
        self.values: Vector = []
        self.i: list[int] = []
        self.j: list[int] = []
        self.sides: Vector = []
        self.origins: list[tuple[int, int, float]] = []

    def add(self, variables: list[int], coefs: Vector, side: float, factor: float, row: int | None = None) -> None:
        if row is not None:
            self.origins.append((len(self.sides), row, factor))
        self.values += [factor * a for a in coefs]
        self.i += [len(self.sides)] * len(variables)
        self.j += variables
        self.sides.append(factor * side)


class Form:
    """A program as conic solvers take it: minimise c'x with Ax = b and h - Gx in the cones."""

    def __init__(self, program: Program) -> None:
        self.program, self.crossed = program, False
        self.inequalities, self.equalities = Block(), Block()
        self.costs = [v["cost"] for v in program["variables"]]
        for j, v in enumerate(program["variables"]):
            self.constrain([j], [1.0], v["lower"], v["upper"])
        for i, row in enumerate(program["rows"]):
            self.constrain(row["vars"], row["coefs"], row["lower"], row["upper"], i)
        if not self.inequalities.sides:  # the solvers need a variable and an inequality
            self.constrain([len(self.costs)], [1.0], 0.0, None)
            self.costs.append(1.0)
        self.linear = len(self.inequalities.sides)
        self.cones = [len(cone) for cone in program["cones"]]
        for cone in program["cones"]:
            for j in cone:
                self.inequalities.add([j], [1.0], 0.0, -1.0)

    def constrain(
        self, variables: list[int], coefs: Vector, lower: float | None, upper: float | None, row: int | None = None
    ) -> None:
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

    def vectors(self, run: Run) -> tuple[Vector, Vector]:
        """The program's x and y, or zeros beside a ray."""
        n, dual = len(self.program["variables"]), [0.0] * len(self.program["rows"])
        if run.z:
            for block, multipliers in (self.inequalities, run.z), (self.equalities, run.y):
                for at, row, factor in block.origins:
                    dual[row] -= factor * multipliers[at]
        return run.x[:n] or [0.0] * n, dual


class Run(NamedTuple):
    """A solver's answer for a Form. Its multipliers satisfy c + G'z + A'y = 0."""

    claim: str  # "infeasible" or "unbounded" if the vectors are a ray, and "" if they are an iterate
    x: Vector
    y: Vector
    z: Vector
    iterations: int
    seconds: float  # in the solver itself


# Runs a solver on a form, for a tolerance, with ever more careful settings.
Runs = Callable[[Form, float], Iterator[Run]]


def error(program: Program, x: Vector, y: Vector) -> float:
    """The largest of the relative primal error, dual error and gap."""
    if not math.isfinite(sum(x) + sum(y)):
        return math.inf
    reduced = [v["cost"] for v in program["variables"]]
    objective = sum(c * value for c, value in zip(reduced, x))
    sizes, worst, dual = [abs(c) for c in reduced], 0.0, 0.0
    constraints: list[tuple[Bounds, float, float, float, float]] = []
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


def cost_of_straying(program: Program, x: Vector, y: Vector) -> float:
    """The relative worth of what x has beyond its bounds and rows. At a high price, a tiny excess is dear."""
    def excess(bounds: Bounds, value: float) -> float:
        lower, upper = bounds["lower"], bounds["upper"]
        return max(0.0, 0.0 if lower is None else lower - value, 0.0 if upper is None else value - upper)

    objective = sum(v["cost"] * value for v, value in zip(program["variables"], x))
    worth = sum(abs(v["cost"]) * excess(v, value) for v, value in zip(program["variables"], x))
    for row, multiplier in zip(program["rows"], y):
        worth += abs(multiplier) * excess(row, sum(a * x[j] for j, a in zip(row["vars"], row["coefs"])))
    return worth / (1 + abs(objective))


def natural_units(program: Program) -> Vector:
    """A size for each variable, such that a row's terms and bounds are about equal.

    This is the least-squares fit of logarithms of Curtis and Reid (1972), by
    alternating means. The variables of a cone share one size.
    """
    def logs_of_bounds(item: Bounds) -> Vector:
        return [math.log(abs(b)) for b in (item["lower"], item["upper"]) if b]

    def mean(values: Vector) -> float:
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


def rescaled(program: Program) -> tuple[Program, Restore]:
    """The program in natural units with costs of at most 1, and the way back for x and y."""
    units = natural_units(program)
    cost_unit = max((abs(v["cost"]) * unit for v, unit in zip(program["variables"], units)), default=0) or 1.0
    variables: list[Variable] = [
                 {"cost": v["cost"] * unit / cost_unit,
                  "lower": v["lower"] and v["lower"] / unit,
                  "upper": v["upper"] and v["upper"] / unit} for v, unit in zip(program["variables"], units)]
    rows: list[Row] = [{**row, "coefs": [a * units[j] for j, a in zip(row["vars"], row["coefs"])]} for row in program["rows"]]

    def restore(x: Vector, y: Vector) -> tuple[Vector, Vector]:
        return [value * unit for value, unit in zip(x, units)], [value * cost_unit for value in y]
    return {**program, "variables": variables, "rows": rows}, restore


def solve(program: Program, runs: Runs) -> Reply:
    """Interior-point methods take a distant optimum for none, so that verdict gets a second try in natural units."""
    first = search(program, runs, Form(program), lambda x, y: (x, y))
    if first["status"] == "optimal" or first["status"] == "stopped" and "primal" in first:
        return first
    scaled, restore = rescaled(program)
    second = search(program, runs, Form(scaled), restore)
    chosen = first if second["status"] == "stopped" else second
    chosen["iterations"] = first["iterations"] + second["iterations"]
    chosen["seconds"] = first["seconds"] + second["seconds"]
    return chosen


def search(program: Program, runs: Runs, form: Form, restore: Restore) -> Reply:
    """Takes the first run whose answer is within the tolerance, or else the best."""
    best: Reply = {"status": "stopped", "iterations": 0, "seconds": 0.0}
    if form.crossed:
        return {**best, "status": "infeasible"}
    least = (True, math.inf)
    for run in runs(form, program["tol"]):
        best["iterations"] += run.iterations
        best["seconds"] += run.seconds
        x, y = restore(*form.vectors(run))
        if run.claim and best["status"] != "optimal":  # the host checks the ray, and that an unbounded program is feasible
            return {**best, "status": run.claim, "primal": x, "dual": y}
        found = error(program, x, y)
        rank = (found > program["tol"], max(found, cost_of_straying(program, x, y)))
        if rank < least:
            least, best["primal"], best["dual"] = rank, x, y
            best["status"] = "optimal" if found <= program["tol"] else "stopped"
        if rank[1] <= program["tol"]:
            break
    return best


class Host:
    """The other end of stdout. While a reply is due it hears a line every half second."""

    def __init__(self) -> None:
        self.lock, self.waiting = threading.Lock(), False
        threading.Thread(target=self.keep_alive, daemon=True).start()

    def reply(self, message: Mapping[str, object]) -> None:
        with self.lock:
            self.waiting = False
            print(json.dumps(message), flush=True)

    def keep_alive(self) -> None:
        while True:
            time.sleep(0.5)
            with self.lock:
                try:
                    if self.waiting:
                        print('{"status": "working"}', flush=True)
                except OSError:  # the host is gone
                    os._exit(1)


def serve(name: str, runs: Runs) -> None:
    """Answers the host's requests until it closes stdin."""
    host = Host()
    host.reply({"protocol": 1, "name": name, "capabilities": ["programs", "cones"]})
    program: Program = {"tol": 0.0, "variables": [], "rows": [], "cones": []}
    for line in sys.stdin:
        host.waiting = True
        request = json.loads(line)
        reply: Mapping[str, object] = {"status": "ok"}
        if request["op"] == "load":
            program = request
        elif request["op"] == "move":
            for move in request["moves"]:
                program["rows"][move["row"]].update({"lower": move["lower"], "upper": move["upper"]})
        elif request["op"] == "solve":
            reply = solve(program, runs)
        else:
            reply = {"status": "error", "message": "unknown op " + request["op"]}
        host.reply(reply)
