import json

import pytest
import sympy
from problems import TEXTBOOK, TRICKY, case_id

import simplex_widgets as sw

RUNS = [
    pytest.param(case, run, id=f"{case['id']}-{'-'.join(run['options'].values())}")
    for case in TEXTBOOK
    for run in case["runs"]
]


def expected_objective(case):
    return None if case["objective"] is None else sympy.Rational(case["objective"])


@pytest.mark.parametrize(("case", "run"), RUNS)
def test_textbook_pivots(case, run):
    solution = sw.solve(case["text"], **run["options"])
    pivots = [[step.entering, step.leaving] for step in solution.steps]
    assert solution.cycled == (run["ends"] == "cycle")
    if solution.cycled:
        assert pivots[: len(run["pivots"])] == run["pivots"]
        assert solution.steps[len(run["pivots"]) - 1].repeats == 0
    else:
        assert pivots == run["pivots"]
    assert (solution.status, solution.objective) == (case["status"], expected_objective(case))
    assert solution.certificate.verify()


@pytest.mark.parametrize(("case", "run"), RUNS)
def test_textbook_pivots_can_be_made_by_hand(case, run):
    walk = sw.Walk(case["text"], **run["options"])
    for entering, leaving in run["pivots"]:
        walk.pivot(entering, leaving)
    assert walk.cycled if run["ends"] == "cycle" else walk.status == run["ends"]


@pytest.mark.parametrize("case", [case for case in TEXTBOOK if "duals" in case], ids=case_id)
def test_textbook_duals(case):
    duals = [sympy.Rational(dual) for dual in case["duals"]]
    assert list(sw.solve(case["text"]).duals.values()) == duals
    assert list(sw.solve(sw.parse(case["text"]).dual()).values.values()) == duals


@pytest.mark.parametrize("case", [case for case in TEXTBOOK if "rhs_ranges" in case], ids=case_id)
def test_textbook_ranges(case):
    def ends(low, high):
        return -sympy.oo if low is None else sympy.Rational(low), sympy.oo if high is None else sympy.Rational(high)

    report = sw.solve(case["text"]).sensitivity
    assert list(report.rhs_ranges.values()) == [ends(*pair) for pair in case["rhs_ranges"]]
    assert report.cost_ranges == {name: ends(*pair) for name, pair in case["cost_ranges"].items()}


@pytest.mark.parametrize("method", ["two-phase", "big-m", "auxiliary", "revised", "warm-start"])
@pytest.mark.parametrize("case", TRICKY + TEXTBOOK, ids=case_id)
def test_every_method_reaches_the_published_verdict(case, method):
    solution = sw.solve(case["text"], method=method)
    assert (solution.status, solution.objective) == (case["status"], expected_objective(case))
    assert solution.certificate.verify()


@pytest.mark.parametrize(("method", "sizes"), [("two-phase", {"small"}), ("warm-start", {"small", "medium"})])
def test_netlib_optima_are_exact(netlib, method, sizes):
    cases = [case for case in json.loads((netlib / "optima.json").read_text()) if case["size"] in sizes]
    assert cases
    for case in cases:
        solution = sw.solve(netlib / case["file"], method=method)
        assert solution.objective == expected_objective(case), case["id"]
        assert solution.certificate.verify(), case["id"]
