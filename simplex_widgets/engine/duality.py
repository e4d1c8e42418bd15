"""The dual of any problem, and complementary slackness between the two."""

from __future__ import annotations

from typing import NamedTuple

from .certificates import OptimalityCertificate, exact, reduced_costs
from .numbers import ONE, ZERO, Number
from .problem import FREE, NONNEGATIVE, NONPOSITIVE, Bounds, Constraint, LinearProgram


class Pair(NamedTuple):
    """A row of one problem and its variable in the other. At an optimum `slack` or `value` is zero."""

    row: str
    slack: Number
    variable: str
    value: Number


class _PricedRow(NamedTuple):
    """A row with one right-hand side, which is what a dual variable belongs to."""

    row: Constraint
    source: str
    is_bound: bool


def dual_of(problem: LinearProgram) -> LinearProgram:
    rows = [priced.row for priced in _priced_rows(problem)]
    stem = "x" if problem.variables and all(name.startswith("y") for name in problem.variables) else "y"
    names = tuple(f"{stem}{number}" for number in range(1, len(rows) + 1))
    columns: dict[str, list[tuple[str, Number]]] = {variable: [] for variable in problem.variables}
    for name, row in zip(names, rows, strict=True):
        for variable, coefficient in row.terms:
            columns[variable].append((name, coefficient))
    constraints: list[Constraint] = []
    for variable, cost, bounds in zip(problem.variables, problem.costs, problem.bounds, strict=True):
        sign = _sign(bounds)
        at_least = (sign == NONNEGATIVE) == problem.maximize
        ends = (cost, cost) if sign == FREE else (cost, None) if at_least else (None, cost)
        constraints.append(Constraint(f"c{len(constraints) + 1}", tuple(columns[variable]), *ends))
    natural = "<=" if problem.maximize else ">="
    return LinearProgram(
        variables=names,
        costs=tuple(row.rhs for row in rows),
        constraints=tuple(constraints),
        bounds=tuple(
            FREE if row.relation == "=" else NONNEGATIVE if row.relation == natural else NONPOSITIVE for row in rows
        ),
        maximize=not problem.maximize,
        constant=problem.constant,
        objective_name="z" if problem.objective_name == "w" else "w",
    )


def complementary_pairs(certificate: OptimalityCertificate) -> tuple[list[Pair], list[Pair]]:
    """Primal rows with their dual variables, then dual rows with their primal variables."""
    problem, point, duals = certificate.problem, exact(certificate.point), exact(certificate.duals)
    dual = dual_of(problem)
    leftover = dict(zip(problem.variables, reduced_costs(problem, duals), strict=True))
    primal_pairs = []
    for (row, source, is_bound), name, sign in zip(_priced_rows(problem), dual.variables, dual.bounds, strict=True):
        # Two ends share one price: it belongs to the end whose dual variable has its sign.
        price = leftover[source] if is_bound else duals[source]
        fits = sign == FREE or (price > 0) == (sign == NONNEGATIVE)
        primal_pairs.append(Pair(row.name, abs(row.rhs - row.activity(point)), name, price if fits else ZERO))
    prices = {pair.variable: pair.value for pair in primal_pairs}
    return primal_pairs, [
        Pair(row.name, abs(row.rhs - row.activity(prices)), variable, point[variable])
        for row, variable in zip(dual.constraints, problem.variables, strict=True)
    ]


def _sign(bounds: Bounds) -> Bounds:
    return NONNEGATIVE if bounds.lower == 0 else NONPOSITIVE if bounds.upper == 0 else FREE


def _priced_rows(problem: LinearProgram) -> list[_PricedRow]:
    """The user's rows, then the lower ends of ranges, then the bounds that are not mere signs."""
    stated, added = [], []
    for row in problem.constraints:
        if row.relation == "range":
            stated.append(_PricedRow(Constraint(f"{row.name} (upper)", row.terms, None, row.upper), row.name, False))
            added.append(_PricedRow(Constraint(f"{row.name} (lower)", row.terms, row.lower, None), row.name, False))
        else:
            stated.append(_PricedRow(row, row.name, False))
    for name, bounds in zip(problem.variables, problem.bounds, strict=True):
        sign, terms = _sign(bounds), ((name, ONE),)
        if bounds.lower is not None and sign != NONNEGATIVE:
            added.append(_PricedRow(Constraint(f"{name} (lower bound)", terms, bounds.lower, None), name, True))
        if bounds.upper is not None and sign != NONPOSITIVE:
            added.append(_PricedRow(Constraint(f"{name} (upper bound)", terms, None, bounds.upper), name, True))
    return stated + added
