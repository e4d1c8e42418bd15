"""The meaning of typed statements: which are rows, and which only speak of signs."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from ...engine.numbers import ONE, ZERO, Number
from ...engine.problem import Constraint, LinearProgram, column_order
from ..draft import MIRRORED, Draft, Row, ends, free_row_name
from ..faults import Fault, clipped, listed
from ..numerals import Separators
from .doubts import check_numbers, note_doubtful_equations, note_hyphenated_names
from .grammar import Chain, Sum, parse_chain
from .layout import lay_out
from .margins import Statement
from .names import Names
from .normalize import normalize
from .objective import take_objective
from .shorthand import spelled_out
from .signs import EVERY, OTHERS, Signs, Subjects
from .tokens import Token, generic_letters, shape, tokenize


@dataclass
class _Parsed:
    statement: Statement
    chain: Chain
    indices: list[Token]
    section: str

    @property
    def offset(self) -> int:
        return self.statement.tokens[0].offset

    @property
    def subject(self) -> int | None:
        """Which side names variables outright, if the statement only compares those with numbers."""
        sides = self.chain.sides
        varied = [index for index, side in enumerate(sides) if len(side) > 1 or (side[0] and side[0].terms)]
        if len(varied) != 1 or len(sides) > 3 or (len(sides) == 3 and varied != [1]):
            return None
        side = sides[varied[0]]
        return varied[0] if len(side) > 1 or (side[0] and side[0].bare is not None) else None


def read_typed(text: str) -> LinearProgram:
    draft = Draft()
    source = normalize(text)
    tokens = tokenize(source)
    layout = lay_out(tokens, text, draft.notes)
    objective = take_objective(layout.statements)
    draft.title, draft.maximize = source.title or layout.title, objective.maximize
    draft.objective_name = objective.name or "z"
    reader = _Reader(draft, Names(draft.notes), tokens, [Statement(objective.tokens), *layout.statements])
    reader.read_objective(objective.tokens)
    reader.read_statements(layout.statements)
    if objective.name in reader.outside_objective:
        draft.notes.append(
            f"{clipped(draft.objective_name)} names the objective, but in the constraints it was read as a "
            "variable of its own. To limit the objective, write its sum out."
        )
    note_doubtful_equations(draft, reader.signs)
    return draft.finish()


def read_constraint(text: str, problem: LinearProgram) -> tuple[Constraint, list[str]]:
    """One more row for a problem, and the notes on reading it."""
    draft = Draft()
    tokens = tokenize(normalize(text))
    statements = lay_out(tokens, text, draft.notes, variables=problem.variables).statements
    statements = [statement for statement in statements if statement.tokens[0].kind != "HEADING"]
    if len(statements) != 1:
        offset = statements[1].tokens[0].offset if statements else 0
        raise Fault("Write exactly one constraint, such as x + y <= 4.", offset)
    names = Names(draft.notes, problem.variables)
    reader = _Reader(draft, names, tokens, statements, problem.variables)
    known = set(problem.variables)
    for token in statements[0].tokens:
        if token.kind == "NAME" and names.resolve(token) not in known:
            raise Fault(f"There is no variable {clipped(token.text)}. Use {listed(problem.variables)}.", token.offset)
    parsed = reader.parse(statements[0], "rows")
    reader.add_rows(parsed)
    if len(draft.rows) != 1 or parsed.chain.kinds:
        raise Fault("Write exactly one constraint, such as x + y <= 4.", parsed.offset)
    row, taken = draft.rows[0], {row.name for row in problem.constraints}
    if row.label in taken:
        raise Fault(f"There is already a constraint named {clipped(row.label)}. Choose another label.", 0)
    if row.lower is None and row.upper is None:
        raise Fault("This constraint limits nothing. Write a finite number.", parsed.offset)
    row.label = row.label or free_row_name(len(taken) + 1, taken)
    draft.declare(problem.variables)
    return draft.finish().constraints[0], draft.notes


class _Reader:
    def __init__(
        self, draft: Draft, names: Names, tokens: list[Token], statements: list[Statement], known: tuple[str, ...] = ()
    ) -> None:
        self.draft = draft
        self.names = names
        self.signs = Signs()
        self.outside_objective: set[str] = set()
        used = [token for statement in statements for token in statement.tokens]
        numbers = [(token.text, token.offset) for token in used if token.kind == "NUMBER"]
        english = all(token.english for token in tokens if token.kind in ("DIRECTION", "HEADING"))
        self.separators = Separators.decide(numbers, english, draft.notes)
        check_numbers(used, known, draft.notes)
        note_hyphenated_names(used, draft.notes)

    def read_objective(self, tokens: list[Token]) -> None:
        total = _single(parse_chain(tokens, self.names, self.separators).sides[0])
        if total.infinite:
            raise Fault("The objective cannot be infinite. Write a sum such as 3x + 5y.", total.offset)
        self.draft.costs, self.draft.constant = total.terms, total.constant

    def parse(self, statement: Statement, section: str) -> _Parsed:
        indices = [token for token in statement.tokens if token.kind == "INDEX"]
        tokens = spelled_out([token for token in statement.tokens if token.kind != "INDEX"])
        if not tokens:
            raise Fault("An index range belongs after a statement such as x_i >= 0.", statement.tokens[0].offset)
        return _Parsed(statement, parse_chain(tokens, self.names, self.separators), indices, section)

    def read_statements(self, statements: list[Statement]) -> None:
        draft, section = self.draft, "rows"
        parsed: list[_Parsed] = []
        for statement in statements:
            if statement.tokens[0].kind == "HEADING":
                section = statement.tokens[0].value
            else:
                if section == "end" and shape(statement.tokens) == ("KIND", "NUMBER"):
                    statement.tokens[1:] = self._first_variables(statement.tokens[1], parsed)
                lindo_bound = statement.tokens[0].text.upper() in ("SUB", "SLB") and section == "end"
                parsed.append(self.parse(statement, "bounds" if lindo_bound else section))
        in_objective = set(draft.costs)
        for item in parsed:
            if item.subject is None:
                draft.declare(name for side in item.chain.sides for total in side if total for name in total.terms)
        # In `x2 <= 3; x free`, x2 belongs to the family though no sum has it.
        alone = [side[0].bare for item in parsed for side in item.chain.sides if len(side) == 1 and side[0]]
        subjects = Subjects([*draft.costs, *(name for name in alone if name and re.fullmatch(r"\D+\d+", name))])
        order: list[str] = []
        # "All other variables" can only be known once the rest has been said.
        for item in sorted(parsed, key=lambda item: any(token.kind == "OTHERS" for token in item.statement.tokens)):
            if item.subject is None:
                self.add_rows(item)
                continue
            variables = subjects.expand(item.chain.sides[item.subject], item.indices)
            if any(token.kind == "OTHERS" for token in item.statement.tokens):
                variables = [(name, False) for name, _ in variables if name not in self.signs.named]
            if any(kind.value == "listed" for kind in item.chain.kinds):
                order += [name for name, _ in variables]
            draft.declare(name for name, _ in variables)
            self._about_variables(item, variables)
        self.names.refuse_products(draft.costs)
        self.outside_objective = draft.costs.keys() - in_objective
        self._note_strays(parsed, in_objective | set(order))
        names = dict.fromkeys([*order, *draft.costs]) if order else column_order(draft.costs)
        draft.costs = {name: draft.costs[name] for name in names}
        self.signs.settle(draft)
        self._name_numbered_rows(parsed)

    def _first_variables(self, count: Token, parsed: list[_Parsed]) -> list[Token]:
        """LINDO's `GIN 2` speaks of the first two variables."""
        sums = (total for item in parsed for side in item.chain.sides for total in side if total)
        names = [*self.draft.costs, *(name for total in sums for name in total.terms)]
        first = list(dict.fromkeys(names))[: int(count.text) if count.text.isdigit() and len(count.text) < 9 else 0]
        if str(len(first)) != count.text or not first:
            raise Fault("Name the variables here, or give a number of them that the problem has.", count.offset)
        return [replace(count, kind="NAME", text=name, quoted=True) for name in first]

    def add_rows(self, item: _Parsed) -> None:
        chain = item.chain
        sides = [_single(side) for side in chain.sides]
        if chain.kinds:
            raise Fault(
                f"'{chain.kinds[0].text}' goes with variables alone, as in x, y {chain.kinds[0].text}.", item.offset
            )
        if not chain.relations:
            raise Fault("This has no relation. Write <=, >= or =, as in x + y <= 4.", item.offset)
        if item.indices:
            raise Fault("Write each of these constraints out: an index can only give signs and bounds.", item.offset)
        if not any(side.terms for side in sides):
            raise Fault("This constraint has no variable. Write one like x + y <= 4.", item.offset)
        if {EVERY, OTHERS} & {name for side in sides for name in side.terms}:
            raise Fault("'all variables' can only be given a sign or a bound.", item.offset)
        _require_one_direction(chain)
        if len(sides) == 3 and not sides[0].terms and not sides[2].terms:
            lower, upper = _interval(chain, 1)
            shift = sides[1].constant
            self._add_row(item, sides[1].terms, *(None if end is None else end - shift for end in (lower, upper)))
            return
        if len(sides) > 2 and sides[0].terms and any(side.bare is None for side in sides[1:-1]):
            raise Fault(
                "Two constraints run together. Put a semicolon or a new line between.", chain.relations[1].offset
            )
        for (left, right), mark in zip(pairwise(sides), chain.relations, strict=True):
            relation = mark.value
            if not left.terms:
                left, right, relation = right, left, MIRRORED[relation]
            if not left.terms:
                raise Fault("This compares two numbers. Write a constraint like x + y <= 4.", mark.offset)
            difference = left if right.infinite else left.minus(right)
            value = _end(right, relation) if right.infinite else -difference.constant
            if len(sides) > 2 and left.bare and not right.terms and value == 0 and relation != "=":
                self.signs.declare(left.bare, "nonnegative" if relation == ">=" else "nonpositive", True, mark.offset)
            else:
                self._add_row(item, difference.terms, *ends(relation, value))

    def _add_row(self, item: _Parsed, terms: dict[str, Number], lower: Number | None, upper: Number | None) -> None:
        rows = self.draft.rows
        # One label may head several rows; it names the first.
        label = None if rows and rows[-1].offset == item.offset else item.statement.label
        rows.append(Row(terms, lower, upper, label, item.offset))

    def _about_variables(self, item: _Parsed, variables: list[tuple[str, bool]]) -> None:
        chain, signs = item.chain, self.signs
        assert item.subject is not None
        if not chain.relations and not chain.kinds:
            raise Fault("This has no relation. Write <=, >= or =, as in x + y <= 4.", item.offset)
        if item.indices and all(outright for _, outright in variables):
            self._refuse_unused_index(item, variables)
        _require_one_direction(chain)
        lower, upper = _interval(chain, item.subject)
        # Whether each end is spoken of at all: -inf says something, though it is no end.
        relations = [MIRRORED[m.value] if i < item.subject else m.value for i, m in enumerate(chain.relations)]
        has_lower, has_upper = bool({">=", "="} & set(relations)), bool({"<=", "="} & set(relations))
        for name, outright in variables:
            for kind in chain.kinds:
                self._declare(name, kind, outright, item.section)
            if item.section == "bounds":
                signs.lower |= {name: lower} if has_lower else {}
                signs.upper |= {name: upper} if has_upper else {}
                continue
            row_lower, row_upper = lower, upper
            if lower == 0 and "=" not in relations:
                signs.declare(name, "nonnegative", outright, item.offset)
                row_lower = None
            if upper == 0 and "=" not in relations:
                signs.declare(name, "nonpositive", outright, item.offset)
                row_upper = None
            if has_lower and lower is None:
                signs.declare(name, "real", outright, item.offset)
            if row_lower is not None or row_upper is not None:
                signs.observe_row(name, row_lower, row_upper)
                self._add_row(item, {name: ONE}, row_lower, row_upper)

    @staticmethod
    def _refuse_unused_index(item: _Parsed, variables: list[tuple[str, bool]]) -> None:
        generic = [name for name, _ in variables if generic_letters(name)]
        what = f"No numbered variables go with {listed(generic)}" if generic else "Nothing here has this index"
        raise Fault(f"{what}. Write the variables out, as in x1, x2 >= 0.", item.indices[0].offset)

    def _declare(self, name: str, kind: Token, outright: bool, section: str) -> None:
        # After LINDO's END, INT means 0 or 1; its word for any integer is GIN.
        meaning = "binary" if section == "end" and kind.text.upper() == "INT" else kind.value
        if meaning in ("integer", "binary"):
            self.draft.integers.append(name)
        if meaning not in ("integer", "listed"):
            self.signs.declare(name, meaning, outright, kind.offset)

    def _note_strays(self, parsed: list[_Parsed], expected: set[str]) -> None:
        """A name that is in no sum on the left may be a slip of the pen, a unit or a parameter."""
        on_right: set[str] = set()
        for item in parsed:
            if item.subject is None:
                first, *rest = [total for side in item.chain.sides for total in side if total and total.terms]
                expected.update(first.terms)
                on_right.update(name for total in rest for name in total.terms)
        limited = {name for row in self.draft.rows if len(row.terms) == 1 for name in row.terms}
        in_rows = {name for row in self.draft.rows for name in row.terms}
        said = self.signs.named.keys() | self.signs.general.keys() | limited
        if unused := [name for name in self.draft.costs if name not in expected and name not in in_rows]:
            self.draft.notes.append(f"{listed(unused)} is in no constraint and not in the objective. Is it misspelt?")
        if lonely := [name for name in self.draft.costs if name in on_right and not (name in expected or name in said)]:
            self.draft.notes.append(f"{listed(lonely)} appears only on a right-hand side, and was read as a variable.")

    def _name_numbered_rows(self, parsed: list[_Parsed]) -> None:
        """Row `(2)` is c2, so that results can be matched with the sheet."""
        numbers = {item.offset: item.statement.number for item in parsed}
        taken = {row.label for row in self.draft.rows}
        for row in self.draft.rows:
            number = numbers.get(row.offset or 0)
            if row.label is None and number and f"c{number}" not in taken:
                row.label = f"c{number}"
                taken.add(row.label)


def _single(side: list[Sum | None]) -> Sum:
    first = side[0]
    assert first is not None
    if len(side) > 1:
        raise Fault(
            "A comma cuts this short. Give each constraint its own relation, as in x <= 4, y <= 6.", first.offset
        )
    return first


def _require_one_direction(chain: Chain) -> None:
    for first, second in pairwise(chain.relations):
        if first.value != second.value or (first.value == "=" and not _single(chain.sides[0]).terms):
            raise Fault(
                "These relations do not point the same way. Write a range as 2 <= x + y <= 5, "
                "and put a semicolon between two constraints.",
                second.offset,
            )


def _end(number: Sum, relation: str) -> Number | None:
    if number.infinite and relation != ("<=" if number.constant > ZERO else ">="):
        raise Fault("Nothing can reach infinity. Write a finite number, or turn the relation round.", number.offset)
    return None if number.infinite else number.constant


def _interval(chain: Chain, subject: int) -> tuple[Number | None, Number | None]:
    """The ends that the numbers on either side put on the side in between."""
    lower = upper = None
    for index, mark in enumerate(chain.relations):
        relation = MIRRORED[mark.value] if index < subject else mark.value
        value = _end(_single(chain.sides[index if index < subject else index + 1]), relation)
        lower, upper = lower if relation == "<=" else value, upper if relation == ">=" else value
    return lower, upper
