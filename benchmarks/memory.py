"""Peak memory of long walks, and what closed explorers leave behind."""

import gc
import multiprocessing
import re
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import ipywidgets
from large import klee_minty
from matplotlib.figure import Figure

import simplex_widgets as sw

from .measuring import Row, Skipped, netlib_cases, require_agreement, yes_or_no

LIMIT_MB = 200
STATUS = Path("/proc/self/status")


def _megabytes(field: str) -> float:
    return int(re.findall(rf"{field}:\s*(\d+) kB", STATUS.read_text())[0]) / 1000


def _peak_of_walk(problem: Path | None) -> tuple[float, int]:
    """In a process of its own: the peak beyond the imports, with every step's tableau asked for."""
    sw.solve(sw.examples.wyndor)
    imports = _megabytes("VmRSS")
    steps = sw.Walk(problem or klee_minty(14)).run(progress=False).steps
    require_agreement(all(step.tableau.objective == step.objective for step in steps), "replayed tableaux")
    return _megabytes("VmHWM") - imports, len(steps)


def peaks() -> Iterator[Row]:
    if not STATUS.exists():
        raise Skipped("memory is read from Linux's /proc")

    def row(work: str, peak: float) -> Row:
        return Row(work, f"{peak:.0f} MB", "", "", f"under {LIMIT_MB} MB", yes_or_no(peak < LIMIT_MB))

    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        peak, pivots = pool.submit(_peak_of_walk, None).result()
        yield row(f"Klee–Minty in 14 dimensions, {pivots:,} pivots", peak)
        peak, _ = max(pool.map(_peak_of_walk, [case["path"] for case in netlib_cases("small")]))
        yield row("the largest of the small Netlib walks", peak)


def leaks() -> Iterator[Row]:
    def alive() -> int:
        gc.collect()
        return sum(issubclass(type(item), ipywidgets.Widget | Figure) for item in gc.get_objects())

    before = alive()
    for _ in range(200):
        sw.explore().close()
    left = alive() - before
    yield Row("models and figures left by 200 closed explorers", str(left), "", "", "none", yes_or_no(left <= 0))
