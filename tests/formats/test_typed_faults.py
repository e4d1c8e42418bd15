import pytest

import simplex_widgets as sw
from simplex_widgets.formats import parse_constraint
from simplex_widgets.formats.limits import MAX_BYTES, MAX_CELLS, MAX_DIGITS, MAX_NESTING


# ⌖ marks the character that the error must point at.
@pytest.mark.parametrize(
    ("marked", "advice"),
    [
        ("max x⌖²", "powers"),
        ("max x⌖**2", "powers"),
        ("max x ⌖y", "products"),
        ("max 1/⌖x", "division"),
        ("max ⌖|x|", "absolute"),
        ("max x\nx <= ⌖\\sqrt{2}", "LaTeX"),
        ("max x + y\nx + ⌖y\n-x + y <= 2", "not finished"),
        ("max x + y\nx + y ⌖<=\nx <= 2", "right-hand side"),
        ("max x + y\nx + y ⌖<=", "missing after"),
        ("max x + y\nx + y ⌖+\nx <= 2", "not finished"),
        ("max x + y\nx <= 4 - y ⌖<= 3", "run together"),
        ("max x + y\n2⌖xy <= 4", "product"),
        ("max 3⌖x1x2\nx1 + x2 <= 4", "product"),
        ("x + y ⌖4\nmax x + y\nx <= 1", "relation"),
        ("max x + y\n⌖1- x <= 4\n2- y <= 4", "row's number"),
        ("max x + y\n⌖1.x <= 4\n2.3y <= 4", "row's number"),
        ("max x + y\nx >= 25 ⌖% (x + y)", "percentage"),
        ("max x + y\n1 <= x ⌖>= 3", "same way"),
        ("max x + y\n⌖5 <= x + y <= 2", "Swap"),
        ("max x + y\n⌖x + y, x <= 2", "Only variables"),
        ("max x + y\n2(x + y ⌖<= 2", "bracket"),
        ("max x + y\nx <= 2 ⌖1/2", "5/2"),
        ("max x + y\nx <= 20⌖% y", "percentage"),
        ("max x + y\nx <= 2 ⌖million", "digits"),
        ("max x + y\nx <= 5⌖(2)", "factor or a remark"),
        ("max x + y\nx <= 5 ⌖(y + w)", "factor or a remark"),
        ("max x + y\n⌖3 <= 4", "no variable"),
        ("max x + y\nx >= ⌖inf", "infinity"),
        ("max x + y\nx >= 0; x ⌖free", "Keep one"),
        ("max x + y\na: x <= 1\na: ⌖y <= 1", "Two constraints"),
        ("max x + y ⌖<= 4", "no relation"),
        ("⌖3x + 5y\nx <= 4", "max or min"),
        ("⌖max", "objective is missing"),
        ("max x1 + ⌖... + x5", "every term"),
        ("max x1 + x2\n⌖x_i + x_j <= 1, i = 1, 2", "out"),
        ("max x + ⌖x(2)", "multiple"),
        ("max e1 + e2\n⌖2e1 + e2 <= 4", "2 e1"),
        ("max ⌖3E+5I\nE + I <= 4", "3 E + 5"),
        ("Maximizar x\nx <= ⌖1,500", "1500 or the decimal 1.5"),
        ("max x\ns.a. x <= ⌖1,500", "1500 or the decimal 1.5"),
        ("max 0,5x\nx <= ⌖1.500", "1500 or the decimal 1,5"),
        ("max 0,5x\nx <= ⌖1,200,000", "thousands"),
        ("max x\nx <= ⌖1.2.3", "not one number"),
        ("max x ⌖/* profit\nx <= 1", "never closed"),
        ("max x\nx ⌖? 4", "lost"),
        ("⌖\begin{align} max x", 'r"""'),
        ("\\max \\quad & 𝑥_{1} \\\\\r\n\\text{s.t.} & \\frac{1}{2} x_1 + ⌖\\le 4", "missing between"),
        ("max x\nx <= __import__(⌖'os')", "not expected"),
        ("max x\nEND\nGIN ⌖2", "Name the variables"),
        ("max x\n(x + 2 ⌖<= 1", "closing bracket"),
        ("max x\n⌖..... (ii)", "every term"),
        ("max ⌖(x + 2", "never closed"),
        ("max x\nx <= ⌖1e1001", "exponent"),
        ("max x\nx <= 9^⌖9^9", "exponent"),
    ],
)
def test_an_error_points_at_the_spot_and_says_what_to_write(marked, advice):
    before = marked.partition("⌖")[0].split("\n")
    with pytest.raises(sw.ParseError) as caught:
        sw.parse(marked.replace("⌖", ""))
    error = caught.value
    assert advice in error.message
    assert (error.line, error.column) == (len(before), len(before[-1]) + 1)
    assert error.excerpt.splitlines()[1] == " " * len(before[-1]) + "^"


def test_a_long_line_is_clipped_round_the_spot():
    with pytest.raises(sw.ParseError) as caught:
        sw.parse("max " + "x + " * 500 + "@" + " + x" * 500)
    line, caret = caught.value.excerpt.splitlines()
    assert (len(line) < 120, line[len(caret) - 1], caught.value.column) == (True, "@", 2005)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("models/diet.mps", "sw.read"),
        ("max 3", "no variables"),
        (" " * MAX_BYTES + "max x", "20 MB"),
        ("max " + "9" * (MAX_DIGITS + 1) + "x", "digits"),
        ("max x" + "*1e1000" * 11, "digits"),
        ("max " + "(" * (MAX_NESTING + 1) + "x" + ")" * (MAX_NESTING + 1), "nested"),
        ("max " + "(\n" * 2000 + "x", "nested"),
        ("max " + "2(" * MAX_DIGITS + "x", "nested"),
        ("x,y\n1,1,max\n1,1,<=,4" + "," * MAX_CELLS, "cells"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(sw.ParseError, match=cause):
        sw.parse(text)


def test_input_at_the_limits_is_read():
    assert sw.parse("max " + "9" * MAX_DIGITS + "x").costs == (10**MAX_DIGITS - 1,)
    assert sw.parse("max " + "(" * MAX_NESTING + "x" + ")" * MAX_NESTING).costs == (1,)
    assert sw.parse("max " + "-" * 3000 + "x" + " + x" * 3000).costs == (3001,)


@pytest.mark.parametrize("thing", [None, 3, b"max x", ["max x"]])
def test_what_is_no_problem_is_named(thing):
    for function in (sw.parse, sw.read, sw.solve):
        with pytest.raises(sw.SimplexError, match=type(thing).__name__):
            function(thing)


class TestOneMoreConstraint:
    problem = sw.parse("max x1 + x2; x1 <= 4; c3: x2 <= 6")

    @pytest.mark.parametrize(
        ("text", "expected"),
        [
            ("x_1 + 2x₂ ≤ 7", ("c4", (("x1", 1), ("x2", 2)), None, 7)),
            ("cut: x2 >= 1", ("cut", (("x2", 1),), 1, None)),
            ("x1 <= 0", ("c4", (("x1", 1),), None, 0)),
            ("- x1 >= -3", ("c4", (("x1", -1),), -3, None)),
            ("0 <= x1 <= 2", ("c4", (("x1", 1),), 0, 2)),
        ],
    )
    def test_is_a_row(self, text, expected):
        row = parse_constraint(text, self.problem)
        assert (row.name, row.terms, row.lower, row.upper) == expected

    @pytest.mark.parametrize(
        ("text", "cause"),
        [
            ("y <= 1", "no variable y"),
            ("c1: x1 <= 1", "already"),
            ("x1 <= 1; x2 <= 1", "exactly one"),
            ("", "exactly one"),
            ("x1 + x2", "no relation"),
        ],
    )
    def test_is_refused(self, text, cause):
        with pytest.raises(sw.ParseError, match=cause):
            parse_constraint(text, self.problem)
