"""A tableau row: integers over one common denominator.

With python-flint a row is an `fmpq_poly`, used only as a vector, so that a whole row operation is one call
into C. `PlainVector` has the same few operations in Python. Neither stores trailing zeros, and reading past
the end gives zero.
"""

from __future__ import annotations

import copyreg
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from math import gcd, lcm
from typing import TYPE_CHECKING

from sympy.external.gmpy import GROUND_TYPES

from .numbers import ZERO, Number

__all__ = ["Vector", "denominator", "numerators", "vector"]


class PlainVector:
    __slots__ = ("_bottom", "_tops")

    def __init__(self, tops: Sequence[int], bottom: int) -> None:
        length = len(tops)
        while length and not tops[length - 1]:
            length -= 1
        divisor = gcd(bottom, *tops) * (1 if bottom > 0 else -1)
        self._tops: list[int] = [top // divisor for top in tops[:length]]
        self._bottom: int = bottom // divisor

    def __getitem__(self, index: int) -> Number:
        top = self._tops[index] if index < len(self._tops) else 0
        return Number(top, self._bottom) if top else ZERO

    def __mul__(self, factor: Number) -> PlainVector:
        scale = int(factor.numerator)
        return PlainVector([top * scale for top in self._tops], self._bottom * int(factor.denominator))

    def __truediv__(self, divisor: Number) -> PlainVector:
        return self * (1 / divisor)

    def __sub__(self, other: PlainVector) -> PlainVector:
        bottom = lcm(self._bottom, other._bottom)
        mine, theirs = bottom // self._bottom, bottom // other._bottom
        pairs = zip_longest(self._tops, other._tops, fillvalue=0)
        return PlainVector([left * mine - right * theirs for left, right in pairs], bottom)

    def numerators(self) -> list[int]:
        return self._tops

    def denom(self) -> int:
        return self._bottom


if TYPE_CHECKING or GROUND_TYPES != "flint":
    Vector = PlainVector
    numerators = PlainVector.numerators
else:
    from flint import fmpq_poly as Vector

    # python-flint cannot pickle this type, which would keep walks from being copied or sent between processes.
    copyreg.pickle(Vector, lambda row: (Vector, (row.coeffs(),)))

    def numerators(row: Vector) -> list[int]:
        """The entries times their common denominator: enough to compare them, and far cheaper to read."""
        return row.numer().coeffs()


def denominator(row: Vector) -> int:
    return int(row.denom())


def vector(entries: Mapping[int, Number]) -> Vector:
    bottom = lcm(*{int(entry.denominator) for entry in entries.values()})
    tops = [0] * (max(entries, default=-1) + 1)
    for index, entry in entries.items():
        tops[index] = (entry * bottom).numerator
    return Vector(tops, bottom)
