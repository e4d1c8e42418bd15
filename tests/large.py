"""Large problems, for tests and benchmarks."""

import random

from simplex_widgets.engine.problem import LinearProgram


def klee_minty(size):
    """Dantzig's rule visits all 2**size corners."""
    rows = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(size)] for i in range(size)]
    costs = [2 ** (size - 1 - j) for j in range(size)]
    return LinearProgram.from_arrays(costs, A_ub=rows, b_ub=[5 ** (i + 1) for i in range(size)], maximize=True)


def dense_arrays(size, seed=1):
    draw = random.Random(seed).randint
    rows = [[draw(1, 20) for _ in range(size)] for _ in range(size)]
    return [draw(10, 20) for _ in range(size)], rows, [draw(2500, 5000) for _ in range(size)]


def dense_problem(size, seed=1):
    costs, rows, limits = dense_arrays(size, seed)
    return LinearProgram.from_arrays(costs, A_ub=rows, b_ub=limits, maximize=True)
