"""Plain typed text: an objective, rows and sign statements."""

from __future__ import annotations

import re
from fractions import Fraction

from ..engine.numbers import ZERO, Number
from ..engine.problem import FREE, NONNEGATIVE, NONPOSITIVE, Bounds, Constraint, LinearProgram, column_order
from ..errors import ParseError

_TERM = re.compile(r"\s*([+-]?)\s*(\d*\.?\d+(?:/[1-9]\d*)?)?\s*\*?\s*([^\W\d]\w*)?\s*")


def read_plain(text: str) -> LinearProgram:
    seen: list[str] = []
    rows: list[Constraint] = []
    signs: dict[str, Bounds] = {}
    objective: tuple[bool, str, dict[str, Number]] | None = None
    for number, line in enumerate(text.splitlines(), 1):
        for part in line.partition("#")[0].split(";"):
            part = re.sub(r"(?i)^\s*(subject to|s\.t\.):?", "", part).strip()
            if match := re.fullmatch(r"(?i)(max|min)(?:imi[sz]e)?\b:?\s*(?:(\w+)\s*=)?(.*)", part):
                objective = match[1].lower() == "max", match[2] or "z", _sum(match[3], number, line, seen)
            elif match := re.fullmatch(r"([^\W\d]\w*(?:\s*,\s*\w+)*)\s*(>=\s*0|<=\s*0|\sfree|\surs)", part):
                sign = {">": NONNEGATIVE, "<": NONPOSITIVE}.get(match[2][0], FREE)
                signs.update(dict.fromkeys(re.findall(r"\w+", match[1]), sign))
            elif match := re.fullmatch(r"(?:(\w+):)?([^<=>]+)(<=|>=|=)([^<=>]+)", part):
                terms = _sum(match[2], number, line, seen)
                for name, value in _sum(match[4], number, line, seen).items():
                    terms[name] = terms.get(name, ZERO) - value
                rhs = -terms.pop("", ZERO)
                ends = None if match[3] == "<=" else rhs, None if match[3] == ">=" else rhs
                rows.append(Constraint(match[1] or f"c{len(rows) + 1}", tuple(terms.items()), *ends))
            elif part:
                raise ParseError("Write a constraint such as x + y <= 4.", number, 1, f"{line}\n^")
    if objective is None:
        raise ParseError("There is no objective. Add a line such as: max 3x + 5y")
    maximize, name, costs = objective
    variables = column_order([*seen, *signs])
    return LinearProgram(
        variables,
        tuple(costs.get(variable, ZERO) for variable in variables),
        tuple(rows),
        tuple(signs.get(variable, NONNEGATIVE) for variable in variables),
        maximize,
        costs.get("", ZERO),
        name,
    )


def _sum(text: str, number: int, line: str, seen: list[str]) -> dict[str, Number]:
    terms: dict[str, Number] = {}
    position = 0
    while position < len(text):
        match = _TERM.match(text, position)
        if not match or not (match[2] or match[3]) or (position and not match[1]):
            raise ParseError("Write a sum such as 3x + 5y.", number, 1, f"{line}\n^")
        value = Fraction(match[1] + (match[2] or "1"))
        terms[match[3] or ""] = terms.get(match[3] or "", ZERO) + Number(value.numerator, value.denominator)
        seen.extend(filter(None, [match[3]]))
        position = match.end()
    return terms
