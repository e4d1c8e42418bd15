"""What a student types into a cell."""

from __future__ import annotations

import re
import warnings
from typing import NamedTuple

from ..engine.numbers import ZERO, BigM, Number
from ..errors import InputWarning, SimplexError
from ..formats import parse, to_number

LONGEST = 80
_NO_RATIO = {"-", "--", "−", "–", "—", "x", "none", "n/a", "na", "inf", "oo", "∞"}


class Typed(NamedTuple):
    value: BigM
    # The place of the last decimal digit typed, such as 1/100; zero if there was no decimal point.
    precision: Number

    def is_rounded_from(self, exact: BigM) -> bool:
        error = self.value - exact
        return bool(error) and max(abs(error.m), abs(error.constant)) < self.precision


def marks_no_ratio(text: str) -> bool:
    return text.strip().lower() in _NO_RATIO


def read_answer(text: str) -> Typed | None:
    """`1/2`, `0.5`, `0,5` or `4 - 7M`; None for what is no number. A comma is always a decimal one."""
    text = text.strip().replace(",", ".").replace("m", "M")
    if not re.fullmatch(r"[^A-DF-LN-Za-df-z<>=;:#\n]+", text) or len(text) > LONGEST:
        return None
    try:
        value = _with_m(text) if "M" in text else BigM.of(to_number(text))
    except SimplexError:
        return None
    digits = max(map(len, re.findall(r"\.([0-9]+)", text)), default=0)
    return Typed(value, Number(1, 10**digits) if digits else ZERO)


def _with_m(text: str) -> BigM:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        expression = parse(f"min {text}")
    if expression.variables != ("M",) or expression.constraints:
        raise SimplexError("not a multiple of M plus a number")
    return BigM(expression.costs[0], expression.constant)
