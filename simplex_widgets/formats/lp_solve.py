"""lp_solve's LP files."""

from __future__ import annotations

import re
from itertools import pairwise

from ..engine.numbers import ZERO, Number
from ..engine.problem import LinearProgram
from .draft import BINARY, MIRRORED, Row
from .faults import Fault, Unsupported, clipped
from .lp_syntax import LpReader, Sum, finite, token_pattern

_NAME = r"[^\W\d](?:[\w\[\]{}.&\#$%~'@^]|/(?![/*]))*+"
_TOKEN = token_pattern(r"/\*(?s:.*?)(?:\*/|\Z)|//.*", _NAME)
_REFUSED = {
    **dict.fromkeys(("sec", "sin"), "Semi-continuous variables"),
    **dict.fromkeys(("sos", "sos1", "sos2"), "SOS constraints"),
}


def read_lp_solve(text: str) -> LinearProgram:
    return _Reader(text).read()


class _Reader(LpReader):
    def __init__(self, text: str) -> None:
        super().__init__(text, _TOKEN)
        self.labelled: dict[str, Row] = {}

    def read(self) -> LinearProgram:
        self._objective()
        while self.peek().kind != "end":
            word, following = self.peek().text.lower(), self.peek(1)
            if word in _REFUSED and following.kind == "name":
                raise Unsupported(f"{_REFUSED[word]} ({word})", self.peek().offset)
            if word in ("int", "bin", "free") and following.kind == "name":
                self._declaration()
            elif word != ";":
                self._constraint()
            self._semicolon()
        self.check_spellings()
        return self.draft.finish()

    def _semicolon(self) -> None:
        if self.peek().text != ";":
            raise self.fault("a semicolon")
        self.take()

    def _objective(self) -> None:
        direction = (self.label() or "").lower()
        if not re.fullmatch(r"m(?:ax|in)(?:imi[sz]e)?", direction):
            raise Fault(
                "Start the objective with max: or min:, since versions of lp_solve disagree on the default.",
                self.peek().offset,
            )
        self.draft.maximize = direction.startswith("max")
        if self.peek().text != ";":
            total = self.sum()
            self.draft.costs.update(total.terms)
            self.draft.constant = total.constant
        self._semicolon()

    def sum(self) -> Sum:
        """The plus may be left out between terms that have coefficients: `3 x 2 y`."""
        total = super().sum()
        while self.peek(-2).kind == "number" and (self.peek().kind, self.peek(1).kind) == ("number", "name"):
            if self.peek(-1).kind != "name":
                break
            rest = super().sum()
            for name, value in (*rest.terms.items(), (None, rest.constant)):
                total.add(name, value, self.peek().offset)
        return total

    def _declaration(self) -> None:
        word = self.take().text.lower()
        while self.peek().kind == "name":
            name = self.variable()
            if word == "free":
                self.draft.bound(name, ">=", None)
            else:
                self.draft.integers.append(name)
            if word == "bin":
                self.draft.bounds[name] = BINARY
            if self.peek().text == ",":
                self.take()

    def _constraint(self) -> None:
        offset, label = self.peek().offset, self.label()
        if label is not None and re.fullmatch(r"(?i)m(?:ax|in)", label):
            raise Fault("This is a second objective, and a problem has only one.", offset)
        if label is not None and self.peek().kind == "relation":
            self._other_end(label, offset)
            return
        sides = [self.sum()]
        relations: list[str] = []
        while not relations or self.peek().kind == "relation":
            relations.append(self.relation())
            sides.append(self.sum())
        total, ends = _gathered(sides, relations, offset)
        name, coefficient = next(iter(total.terms.items()))
        if label is None and total.length == 1 and coefficient and relations != ["="]:
            for relation, value in ends:
                end = finite(value, relation, offset)
                relation = relation if coefficient > 0 else MIRRORED[relation]
                self.draft.bound(name, relation, None if end is None else end / coefficient)
            return
        row = Row(total.terms, label=label, offset=offset)
        for relation, value in ends:
            _limit(row, relation, finite(value, relation, offset))
        if label is not None:
            self.labelled[label] = row
        elif total.length == 1 and relations == ["="] and coefficient * ends[0][1] < 0:
            self.draft.bound(name, ">=", None)
            self.draft.notes.append(f"{clipped(name)} is fixed below zero, so it was read as free, not as >= 0.")
        self.draft.rows.append(row)

    def _other_end(self, label: str, offset: int) -> None:
        """`c1: >= 2;` makes a range of an earlier row."""
        relation, total = self.relation(), self.sum()
        if label not in self.labelled or total.terms:
            raise Fault(f"To give {clipped(label)} a second end, state that row first, then a number.", offset)
        _limit(self.labelled[label], relation, finite(total.constant, relation, offset))


def _limit(row: Row, relation: str, end: Number | None) -> None:
    row.lower, row.upper = row.lower if relation == "<=" else end, row.upper if relation == ">=" else end


def _gathered(sides: list[Sum], relations: list[str], offset: int) -> tuple[Sum, list[tuple[str, Number]]]:
    """The variables on the left, and each relation with its number on the right."""
    if not any(side.terms for side in sides):
        raise Fault("This constraint has no variable.", offset)
    if len(sides) > 2:
        if (
            len(sides) > 3
            or sides[0].terms
            or sides[2].terms
            or any(a != b or a == "=" for a, b in pairwise(relations))
        ):
            raise Fault("Write a range as 2 <= x + y <= 5, and end each statement with a semicolon.", offset)
        low, total, high = sides
        ends = [(MIRRORED[relations[0]], low.constant), (relations[1], high.constant)]
        return total, [(relation, value - total.constant) for relation, value in ends]
    (left, right), relation = sides, relations[0]
    if not left.terms:
        left, right, relation = right, left, MIRRORED[relation]
    for name, value in right.terms.items():
        left.add(name, -value, offset)
    value, left.constant = right.constant - left.constant, ZERO
    return left, [(relation, value)]
