"""CPLEX LP files, as CPLEX, Gurobi, GLPK, HiGHS and PuLP write them."""

from __future__ import annotations

import re

from ..engine.numbers import Number
from ..engine.problem import FREE, LinearProgram
from .draft import BINARY, MIRRORED, Row
from .faults import Fault, Unsupported, listed
from .lp_syntax import LpReader, finite, token_pattern
from .numerals import decimal

# A comma is allowed only after a bracket, so that `x,y >= 0` is never taken for one name.
_SYMBOLS = r"\w!\"\#$%&/.?@'`{}|~"
# PuLP lets a name start with a digit. That is safe to read in a label, or before an underscore.
_DIGIT_FIRST = r"(?<!\S)\d(?=\d*+_|\w++:)"
_NAME = rf"(?:[^\W\d]|{_DIGIT_FIRST}|[!\"\#$%&?@'`{{}}|~])[{_SYMBOLS}]*+(?:[(\[][{_SYMBOLS},;()\[\]]*+)?"
_TOKEN = token_pattern(r"\\\*[^\n]*?\*\\|\\.*", _NAME)
_SECTIONS = {
    spelling: section
    for section, spellings in {
        "objective": "max maximize maximise maximum min minimize minimise minimum",
        "rows": "st st. s.t. subject_to such_that lazy_constraints",
        "bounds": "bound bounds",
        "integers": "gen general generals int integer integers",
        "binaries": "bin binary binaries",
        "Semi-continuous variables": "semi semis",
        "SOS constraints": "sos",
        "General constraints": "general_constraints",
        "end": "end",
    }.items()
    for spelling in spellings.split()
}


def read_cplex(text: str) -> LinearProgram:
    reader = _Reader(text, _TOKEN)
    reader.read()
    if title := re.match(r"\s*+\\(?:\* *+(?:Problem: )?(.{1,200}?) *\*\\| ?Problem(?: name)?: *+(.+))", text):
        reader.draft.title = (title[1] or title[2]).strip()
    # GLPK keeps the objective's constant in a comment.
    if constant := re.search(r"\\\* constant term = (\S+) \*\\", text):
        reader.draft.constant += decimal(constant[1], constant.start(1))
        reader.draft.notes.append(f"The objective's constant, {constant[1][:30]}, was taken from a comment.")
    return reader.draft.finish()


class _Reader(LpReader):
    def read(self) -> None:
        if _SECTIONS.get(self.peek().text.lower()) != "objective":
            raise self.fault("Maximize or Minimize")
        self.draft.maximize = self.take().text.lower().startswith("max")
        self._objective()
        binaries: list[str] = []
        section, title = None, ""
        while self.peek().kind != "end":
            if section in ("integers", "binaries") and self._is_listed(title):
                (binaries if section == "binaries" else self.draft.integers).append(self.take().text)
            elif section != "end" and (heading := self._heading()):
                (section, length), title = heading, self.peek().text
                if section == "objective":
                    raise Fault("This is a second objective, and a problem has only one.", self.peek().offset)
                self.position += length
            elif section == "rows":
                self._row()
            elif section == "bounds":
                self._bound()
            elif section in ("integers", "binaries"):
                (binaries if section == "binaries" else self.draft.integers).append(self.variable())
            elif section in (None, "end"):
                raise self.fault("nothing after End" if section else "+, - or Subject To")
            else:
                # HiGHS writes these headings with nothing under them, so only content is refused.
                raise Unsupported(str(section), self.peek().offset)
        self._make_binary(binaries)
        self.check_spellings()
        self._note_idle_rows()
        if section != "end":
            self.draft.notes.append("The text has no End line. Check that it is not cut short.")

    def _is_listed(self, title: str) -> bool:
        """Under `Generals`, a known variable named `bin` is no heading: it is not capitalised like one."""
        name = self.peek().text
        return name in self.draft.costs and title[0].isupper() and name[0].islower() and self.peek(1).kind != "end"

    def _heading(self) -> tuple[str, int] | None:
        """The section that starts at the cursor, and how many tokens its name takes."""
        first, second = self.peek(), self.peek(1)
        if first.kind != "name" or not first.opens_line:
            return None
        word = first.text.lower()
        if not second.opens_line:
            if section := _SECTIONS.get(f"{word}_{second.text.lower()}"):
                return section, 3 if self.peek(2).text == ":" else 2
            if (word, second.text, self.peek(2).text.lower()) == ("semi", "-", "continuous"):
                return _SECTIONS[word], 3
        # A variable or a row may be named like a section.
        named = second.text == ":" or second.kind == "relation" or second.text.lower() == "free"
        if (
            word not in _SECTIONS
            or "_" in word
            or (not second.opens_line and (named or first.text in self.draft.costs))
        ):
            return None
        return _SECTIONS[word], 1

    def is_variable(self) -> bool:
        if not super().is_variable():
            return False
        return not self._heading() or (self.peek().text in self.draft.costs and self.peek(-1).kind == "sign")

    def _objective(self) -> None:
        self.draft.objective_name = self.label() or "z"
        if not self._heading() and self.peek().kind != "end":
            total = self.sum()
            self.draft.costs.update(total.terms)
            self.draft.constant = total.constant

    def _value(self) -> Number:
        sign = self.sign()
        value = self.number()
        if value is None:
            raise self.fault("a number")
        return sign * value

    def _starts_with_end(self) -> bool:
        """`2 <= ...`, as opposed to `2 x <= ...`."""
        start = int(self.peek().kind == "sign")
        token = self.peek(start)
        is_number = token.kind == "number" or token.text.lower() in ("inf", "infinity")
        return is_number and token.text not in self.draft.costs and self.peek(start + 1).kind == "relation"

    def _row(self) -> None:
        offset = self.peek().offset
        row = Row({}, label=self.label(), offset=offset)
        if self.peek().text == ":":
            raise Unsupported("SOS constraints", offset)
        ends = []
        if self._starts_with_end():
            value = self._value()
            ends.append((MIRRORED[self.relation()], value))
        if ends or self.peek().kind != "relation":
            total = self.sum()
            row.terms, constant = total.terms, total.constant
        else:
            constant = Number(0)
        if not ends or self.peek().kind == "relation":
            relation = self.relation()
            ends.append((relation, self._value()))
        if len(ends) == 2 and {relation for relation, _ in ends} != {"<=", ">="}:
            raise Fault("Write a range as 2 <= x + y <= 5.", offset)
        for relation, value in ends:
            end = finite(value, relation, offset)
            end = None if end is None else end - constant
            row.lower, row.upper = row.lower if relation == "<=" else end, row.upper if relation == ">=" else end
        if not self.peek().opens_line and self.peek(1).text != ":":
            raise self.fault("a new line after the right-hand side, which is one number")
        self.draft.rows.append(row)

    def _bound(self) -> None:
        offset, ends = self.peek().offset, []
        if self._starts_with_end():
            value = self._value()
            ends.append((MIRRORED[self.relation()], value))
        name = self.variable()
        if not ends and self.peek().text.lower() == "free":
            self.take()
            self.draft.bounds[name] = FREE
        elif not ends or self.peek().kind == "relation":
            if self.peek().kind != "relation":
                raise self.fault("a bound on one variable, such as x <= 4 or x free")
            relation = self.relation()
            ends.append((relation, self._value()))
        for relation, value in ends:
            self.draft.bound(name, relation, finite(value, relation, offset))

    def _make_binary(self, names: list[str]) -> None:
        """Bounds that are tighter than 0 and 1 stay."""
        for name in names:
            lower, upper = self.draft.bounds.get(name, BINARY)
            self.draft.bounds[name] = BINARY
            if lower is not None and lower > 0:
                self.draft.bound(name, ">=", lower)
            if upper is not None and upper < 1:
                self.draft.bound(name, "<=", upper)
        self.draft.integers += names

    def _note_idle_rows(self) -> None:
        names = [
            name
            for row in self.draft.rows
            if len(row.terms) == 1 and row.lower is not None and row.lower < 0
            for name, coefficient in row.terms.items()
            if coefficient == 1 and name not in self.draft.bounds
        ]
        if names:
            self.draft.notes.append(
                f"In CPLEX LP format a row does not change a variable's sign, so {listed(names)} stays >= 0. "
                "To allow negative values, put the limit under Bounds."
            )
