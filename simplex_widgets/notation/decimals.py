"""Exact numbers as decimals. One that had to be rounded always says so."""

from __future__ import annotations

from decimal import Context, Decimal, Inexact

from ..engine.numbers import Number
from ..teaching.phrases import MINUS

_LONGEST_READABLE = 10**9


def is_long(value: Number) -> bool:
    """Too many digits to take in as a fraction."""
    top, bottom = abs(value.numerator), value.denominator
    return top >= _LONGEST_READABLE**2 or (bottom > 1 and max(top, bottom) >= _LONGEST_READABLE)


def decimal_text(value: Number) -> str:
    """`0.25`, `≈0.3333` or `≈1.235e+30`. Up to eight digits are kept where that makes it exact."""
    top, bottom = Decimal(int(value.numerator)), Decimal(int(value.denominator))
    context = Context(prec=8)
    result = context.divide(top, bottom)
    if context.flags[Inexact]:
        whole_digits = result.adjusted() + 1
        result = Context(prec=whole_digits + 2 if 2 < whole_digits < 13 else 4).divide(top, bottom)
    digits = format(result, "f") if -7 < result.adjusted() < 12 else format(result.normalize(), "e")
    rounded = Number(*result.as_integer_ratio()) != value
    return ("≈" if rounded else "") + digits.replace("-", MINUS)
