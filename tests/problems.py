"""Problems for tests: the published cases, random general problems, and an oracle that never pivots."""

import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path

from hypothesis import strategies as st

from simplex_widgets.engine.numbers import Number
from simplex_widgets.engine.problem import Bounds, Constraint, LinearProgram

CASES = Path(__file__).parent / "cases"
TEXTBOOK = json.loads((CASES / "textbook.json").read_text())
TRICKY = json.loads((CASES / "tricky.json").read_text())
WYNDOR = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18"


def case_id(case):
    return case["id"]


def random_problem(rng, variables=None):
    """Every kind of row and variable, in small integers so that ties and degeneracy are common."""
    names = tuple(f"x{j + 1}" for j in range(variables or rng.randint(1, 3)))
    inside = [rng.randint(0, 3) for _ in names]

    def number(value):
        return None if value is None else Number(value)

    def bounds(value):
        kinds = [(0, None)] * 5 + [
            (None, None),
            (None, 0),
            (-2, None),
            (None, 3),
            (-1, 4),
            (0, 3),
            (value, value),
        ]
        return Bounds(*map(number, rng.choice(kinds)))

    def row(index):
        entries = [rng.choice([-3, -2, -1, 0, 0, 1, 1, 2, 3]) for _ in names]
        near = sum(a * x for a, x in zip(entries, inside, strict=True))
        high, low = near + rng.choice([-2, 0, 0, 1, 3]), near - rng.choice([-2, 0, 0, 1, 3])
        ends = rng.choice([(None, high)] * 3 + [(low, None)] * 2 + [(near, near), (high - 3, high)])
        return Constraint(f"c{index + 1}", tuple(zip(names, map(Number, entries), strict=True)), *map(number, ends))

    return LinearProgram(
        variables=names,
        costs=tuple(Number(rng.randint(-4, 4), rng.choice([1, 1, 2])) for _ in names),
        constraints=tuple(row(index) for index in range(rng.choice([0, 1, 2, 2, 3, 3, 4, 4]))),
        bounds=tuple(bounds(value) for value in inside),
        maximize=rng.random() < 0.5,
        constant=Number(rng.choice([0, 0, 5])),
    )


def general_problems(variables=None):
    return st.randoms(use_true_random=True).map(lambda rng: random_problem(rng, variables))


def fraction(number):
    return Fraction(int(number.numerator), int(number.denominator))


def boxed_vertices(problem, size):
    """Every vertex of the region cut by a box, found by trying every set of n planes."""
    names = problem.variables
    intervals = [
        ([dict(row.terms).get(name, 0) for name in names], row.lower, row.upper) for row in problem.constraints
    ]
    for name, (lower, upper) in zip(names, problem.bounds, strict=True):
        ends = (-size if lower is None else lower, size if upper is None else upper)
        intervals.append(([int(other == name) for other in names], *ends))
    planes = [
        [fraction(entry * sign) for entry in (*normal, end)]
        for normal, lower, upper in intervals
        for end, sign in ((lower, -1), (upper, 1))
        if end is not None
    ]
    corners = {point for chosen in combinations(planes, len(names)) if (point := _meet(chosen))}
    return {x for x in corners if all(sum(a * v for a, v in zip(p, x, strict=False)) <= p[-1] for p in planes)}


def _meet(planes):
    rows = [list(plane) for plane in planes]
    for k in range(len(rows)):
        pivot = next((i for i in range(k, len(rows)) if rows[i][k]), None)
        if pivot is None:
            return None
        rows[k], rows[pivot] = rows[pivot], rows[k]
        rows[k] = [entry / rows[k][k] for entry in rows[k]]
        for i, row in enumerate(rows):
            if i != k:
                rows[i] = [a - row[k] * b for a, b in zip(row, rows[k], strict=True)]
    return tuple(row[-1] for row in rows)


def brute_force(problem):
    """(status, objective, whether the optimum is not unique). An optimum that follows the box is unbounded."""
    best = []
    for size in (10**5, 10**6):
        values = [
            sum(fraction(cost) * x for cost, x in zip(problem.costs, point, strict=True)) + fraction(problem.constant)
            for point in boxed_vertices(problem, size)
        ]
        if not values:
            return "infeasible", None, False
        best.append(max(values) if problem.maximize else min(values))
    if best[0] != best[1]:
        return "unbounded", None, False
    return "optimal", best[1], values.count(best[1]) > 1
