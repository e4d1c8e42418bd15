"""Whatever is done to an input, the outcome is a problem or a ParseError."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import simplex_widgets as sw
from simplex_widgets.formats import read_bytes

pytestmark = pytest.mark.filterwarnings("ignore::simplex_widgets.InputWarning")

CASES = Path(__file__).parents[1] / "cases"
TEXTS = [case["text"] for case in json.loads((CASES / "typed.json").read_bytes())]
FILES = [CASES / "table.csv", *sorted((CASES / "files").iterdir())]
SCRAPS = [
    *"\n\t ,;:.()[]{}+-*/^=<>\\\"'$&#%!_|0e∈∞…½²→",
    *["", " max ", " free ", " s.t. ", " and ", "\nbounds\n", " all ", " inf ", " x_i ", " i = 1 ", "\\frac", "1,500"],
]


@st.composite
def mangled(draw, text):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        scrap = draw(st.sampled_from(SCRAPS) | st.text(max_size=2))
        text = text[:start] + scrap + text[start + draw(st.sampled_from([0, 0, 1, 3, 12])) :]
    return text


def assert_problem_or_error(read):
    try:
        problem = read()
    except sw.ParseError as error:
        assert error.line >= 1 and error.column >= 1 and error.message
    else:
        assert sw.parse(problem.to_text()) == problem


@settings(max_examples=600)
@given(st.sampled_from(TEXTS).flatmap(mangled))
def test_mangled_text(text):
    assert_problem_or_error(lambda: sw.parse(text))


@settings(max_examples=400)
@given(st.sampled_from(FILES), st.sampled_from(["utf-8", "cp1252", "utf-16"]), st.data())
def test_mangled_files(path, encoding, data):
    content = data.draw(mangled(path.read_text())).encode(encoding, errors="replace")
    assert_problem_or_error(lambda: read_bytes(content, path.name))
