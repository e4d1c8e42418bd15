"""The samples in tests/cases, and Netlib where it is at hand."""

import json
from pathlib import Path

import pytest

import simplex_widgets as sw

CASES = Path(__file__).parents[1] / "cases"
pytestmark = pytest.mark.filterwarnings("ignore::simplex_widgets.InputWarning")


def cases(name):
    return pytest.mark.parametrize("case", json.loads((CASES / name).read_bytes()), ids=lambda case: case["id"])


def assert_answer(problem, case):
    solution = sw.solve(problem)
    assert (solution.status, str(solution.objective)) == (case["status"], str(case["objective"]))
    assert sw.parse(problem.to_text()) == problem


@cases("typed.json")
def test_typed(case):
    if "error_line" in case:
        with pytest.raises(sw.ParseError) as caught:
            sw.parse(case["text"])
        assert caught.value.line == case["error_line"]
    else:
        problem = sw.parse(case["text"])
        assert len(problem.variables) == case["variables"]
        assert_answer(problem, case)


@cases("files.json")
def test_files(case):
    if case.get("error"):
        with pytest.raises(sw.ParseError, match=r"repeated|max: or min:"):
            sw.read(CASES / case["file"])
    else:
        assert_answer(sw.read(CASES / case["file"]), case)


def test_table():
    assert_answer(sw.read(str(CASES / "table.csv")), {"status": "optimal", "objective": "21/4"})


def test_netlib_loads_and_survives_writing(netlib, tmp_path):
    for case in json.loads((netlib / "optima.json").read_bytes()):
        problem = sw.read(netlib / case["file"])
        assert sw.parse(problem.to_text()) == problem
        problem.write(tmp_path / "copy.mps")
        copy = sw.read(tmp_path / "copy.mps")
        assert (copy.costs, copy.bounds) == (problem.costs, problem.bounds)
        assert [(row.lower, row.upper) for row in copy.constraints] == [
            (row.lower, row.upper) for row in problem.constraints
        ]
        if len(problem.constraints) <= 60:
            assert_answer(problem, case)
