"""Solving, against sympy, Sage, GLPK and QSopt_ex."""

import gzip
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import fmean

import sympy
from large import dense_arrays
from sympy.solvers.simplex import linprog

import simplex_widgets as sw

from .measuring import Row, Skipped, faster, netlib_cases, program, require_agreement, timed, within

Vector = list[int]


def _ours(costs: Vector, rows: list[Vector], limits: Vector) -> sympy.Rational:
    return sw.solve(sw.LinearProgram.from_arrays(costs, A_ub=rows, b_ub=limits, maximize=True)).objective


def _sympy(costs: Vector, rows: list[Vector], limits: Vector) -> sympy.Rational:
    return -linprog([-cost for cost in costs], rows, limits)[0]


def _sage(costs: Vector, rows: list[Vector], limits: Vector, *, bare: bool = False) -> sympy.Rational:
    """Sage solves by Bland's rule and typesets each step. `bare` makes our pivots instead, and keeps nothing."""
    try:
        import passagemath_polyhedra  # noqa: F401 (it has to be loaded before any other part of Sage)
        from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm
        from sage.rings.rational_field import QQ
    except ImportError as error:
        raise Skipped("the dependency group `bench` is not installed") from error
    dictionary = InteractiveLPProblemStandardForm(rows, limits, costs, base_ring=QQ).initial_dictionary()
    if not bare:
        dictionary.run_simplex_method()
    while not dictionary.is_optimal():
        gains = list(dictionary.objective_coefficients())
        dictionary.enter(dictionary.nonbasic_variables()[gains.index(max(gains))])
        dictionary.leave(dictionary.possible_leaving()[0])
        dictionary.update()
    return sympy.Rational(str(dictionary.objective_value()))


def dense() -> Iterator[Row]:
    """The mean over five problems, since their pivot counts differ severalfold."""
    peers = {"sympy `linprog`": _sympy, "Sage": _sage, "Sage, bare pivots": partial(_sage, bare=True)}
    for size, repeats, targets in ((4, 21, (1, 1, None)), (50, 3, (60, 300, None))):
        runs = [
            timed(*(partial(solver, *dense_arrays(size, seed)) for solver in (_ours, *peers.values())), repeats=repeats)
            for seed in range(5)
        ]
        require_agreement(all(len({timing.answer for timing in run}) == 1 for run in runs), f"{size} × {size}")
        ours, *theirs = (fmean(timing.seconds for timing in column) for column in zip(*runs, strict=True))
        for index, (name, seconds, target) in enumerate(zip(peers, theirs, targets, strict=True), 1):
            row = faster(f"dense {size} × {size}", ours, name, seconds, target)
            each = [run[index].seconds / run[0].seconds for run in runs]
            yield row._replace(ratio=f"{row.ratio} ({min(each):.0f} to {max(each):.0f})")


def _run(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True).stdout


def _glpsol_agrees(model: Path, optimum: sympy.Rational) -> bool:
    """GLPK pivots exactly but reads and prints floats."""
    answer = model.with_suffix(".sol")
    _run(program("glpsol"), "--exact", "--mps", model, "-w", answer)
    return math.isclose(float(re.findall(r"(?m)^s bas .* f f (\S+)$", answer.read_text())[0]), optimum, rel_tol=1e-9)


def _esolver_agrees(model: Path, optimum: sympy.Rational) -> bool:
    answer = model.with_suffix(".sol")
    _run(program("esolver"), "-O", answer, model)
    return sympy.Rational(re.findall(r"Value = (\S+)", answer.read_text())[0]) == optimum


def _we_agree(method: str, model: Path, optimum: sympy.Rational) -> bool:
    solution = sw.solve(sw.read(model), method=method)
    return solution.objective == optimum and solution.certificate.verify()


def _netlib_totals(method: str, peer: Callable[[Path, sympy.Rational], bool], *sizes: str) -> tuple[int, float, float]:
    cases, totals = netlib_cases(*sizes), [0.0, 0.0]
    with tempfile.TemporaryDirectory() as folder:
        for case in cases:
            model, optimum = Path(folder, f"{case['id']}.mps"), sympy.Rational(case["objective"])
            model.write_bytes(gzip.decompress(case["path"].read_bytes()))
            works = (partial(_we_agree, method, model, optimum), partial(peer, model, optimum))
            for index, timing in enumerate(timed(*works, repeats=5)):
                require_agreement(timing.answer, case["id"])
                totals[index] += timing.seconds
    return len(cases), *totals


def netlib_by_pivots() -> Iterator[Row]:
    count, ours, theirs = _netlib_totals("two-phase", _glpsol_agrees, "small")
    yield within(f"{count} small Netlib problems, exact pivots", ours, "`glpsol --exact`", theirs, 4)


def netlib_by_warm_start() -> Iterator[Row]:
    count, ours, theirs = _netlib_totals("warm-start", _esolver_agrees, "small", "medium")
    yield within(f"{count} Netlib problems, warm start", ours, "`esolver`", theirs, 3)


def start_up() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "wyndor.txt")
        sw.examples.wyndor.write(model)
        solve = partial(_run, Path(sys.executable).with_name("simplex-widgets"), "solve", model)
        ours, peer = timed(solve, partial(_run, sys.executable, "-c", "import sympy"), repeats=15)
    require_agreement("Optimal: z = 36" in ours.answer, "the command line")
    yield within("`simplex-widgets solve`, whole process", ours.seconds, "`import sympy`", peer.seconds, 1.5)
