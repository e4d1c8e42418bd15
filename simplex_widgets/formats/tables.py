"""Tables laid out for a spreadsheet solver: a header of names, an objective row, then one row a constraint."""

from __future__ import annotations

import re
from collections import Counter

from ..engine.numbers import ZERO, Number
from ..engine.problem import LinearProgram
from .draft import Draft, Row, ends
from .faults import Fault, clipped
from .grids import Cell, Grid, split_grid
from .numerals import Separators, quotient
from .typed.words import WORDS, folded

_LABEL_HEADER = re.compile(r"(?i)|#|no\.?|nr\.?|id|(?:(?:row|constraint|resource)[ _]?)?(?:name|label)?s?")
_TOTAL_HEADER = re.compile(r"(?i)totals?|lhs|left[- ]hand side|(?:\w+ )?used|usage|sum|sumproduct|activity")
_RHS_HEADER = re.compile(r"(?i)r\.?h\.?s\.?|right[- ]hand side")
_RELATION_HEADER = re.compile(r"(?i)relation|sense|sign|operator")
_UNITS_LABEL = re.compile(r"(?i)\(?units?\)?:?")
_MOST_TITLE_ROWS = 20
_VALUES_LABEL = re.compile(r"(?i)\b(?:solution|values?|decisions?|variables?|produced|changing|quantity|amount)\b")


def is_table(text: str) -> bool:
    """Whether some row is bare numbers up to a relation, which typed text never is."""
    try:
        rows = _in_usual_order(split_grid(text).rows)
    except Fault:
        return False
    for row in rows:
        position = next((index for index, cell in enumerate(row) if cell.relation), 0)
        cells = [cell for cell in row[:position] if cell.text]
        if cells and cells[-1].is_number and not any(cell.is_word or cell.text == "-" for cell in cells[1:]):
            return any(cell.direction for row in rows for cell in row) or len(cells) > 1
    return False


def read_table(text: str) -> LinearProgram:
    return _Table(split_grid(text)).read()


def _in_usual_order(rows: list[list[Cell]]) -> list[list[Cell]]:
    """A header that names the relation and the right-hand side may put them anywhere. They go last."""
    for row in rows[:_MOST_TITLE_ROWS]:
        relations, sides = (
            [index for index, cell in enumerate(row) if pattern.fullmatch(cell.plain)]
            for pattern in (_RELATION_HEADER, _RHS_HEADER)
        )
        if len(relations) == len(sides) == 1:
            break
    else:
        return rows
    relation, side = relations[0], sides[0]
    objective = next((cells for cells in rows if cells[relation].direction), row)
    # After the usual pair, a column with no cost is a remark such as a unit or a slack.
    is_usual = relation == side - 1 and any(cell.is_number for cell in objective[:relation] + rows[-1][:relation])
    remarks = [
        index
        for index, cell in enumerate(objective)
        if index > side and not (cell.is_number and cell.plain.strip("0.,")) and (is_usual or not row[index].text)
    ]
    others = sorted(set(range(len(row))) - {relation, side, *remarks})
    others.sort(key=lambda index: any(cells[index].is_number for cells in rows))
    return [[cells[index] for index in (*others, relation, side, *remarks)] for cells in rows]


class _Table:
    def __init__(self, grid: Grid) -> None:
        self.draft = Draft()
        self.rows = _in_usual_order(grid.rows)
        self.delimiter = grid.delimiter
        self.relation_column = self._find_relation_column()
        self.objective = self._find_objective()
        self.constraints = [
            row for row in self.rows if row[self.relation_column].relation and row is not self.objective
        ]
        self.body = [self.objective, *self.constraints]
        self.header = self._find_header()
        self.rhs_column = self._find_rhs_column()
        self.labels, self.columns = self._sort_columns()

    def _find_relation_column(self) -> int:
        counts = Counter(index for row in self.rows for index, cell in enumerate(row) if cell.relation)
        if not counts:
            raise Fault(
                "The table has no relations. Give each constraint a cell with <=, >= or = before its right-hand side.",
                self.rows[-1][0].offset if self.rows else 0,
            )
        column = counts.most_common(1)[0][0]
        for row in self.rows:
            stray = next((cell for cell in row if cell.relation), None)
            if stray and not row[column].relation and any(cell.is_number for cell in row):
                raise Fault(
                    "This relation is not in the same column as the others. Give every row the same cells, "
                    "and put quotes round a number that holds the separator.",
                    stray.offset,
                )
        return column

    def _has_numbers(self, row: list[Cell]) -> bool:
        return any(cell.is_number for cell in row[: self.relation_column])

    def _find_objective(self) -> list[Cell]:
        marked = [
            row
            for row in self.rows
            if self._has_numbers(row)
            and any(cell.direction for cell in row)
            and row[self.relation_column].relation not in ("<=", ">=")
        ]
        # An equation may be labelled "min demand".
        marked = [row for row in marked if not row[self.relation_column].relation] or marked
        if not marked:
            unmarked = [row for row in self.rows if self._has_numbers(row) and not row[self.relation_column].relation]
            raise Fault(
                "No row of numbers is marked as the objective. Write max or min in its relation cell.",
                (unmarked or self.rows)[0][0].offset,
            )
        if len(marked) > 1:
            raise Fault("This is a second row marked max or min. Keep one objective.", marked[1][0].offset)
        row = marked[0]
        directions = {cell.direction for cell in row} - {None}
        direction = row[self.relation_column].direction or (directions.pop() if len(directions) == 1 else None)
        if direction is None:
            raise Fault("The objective is marked both max and min. Keep one.", row[0].offset)
        self.draft.maximize = direction == "max"
        return row

    def _find_header(self) -> list[Cell]:
        """Of the rows above the numbers, the lowest that names the most of their columns."""
        first = min(row[0].offset for row in self.body)
        numeric = [index for index in range(self.relation_column) if any(row[index].is_number for row in self.body)]
        above = [row for row in self.rows if row[0].offset < first]
        named = [row for row in above if not _UNITS_LABEL.fullmatch(row[0].plain)] or above
        header = max(reversed(named), key=lambda row: sum(row[index].is_word for index in numeric), default=None)
        if header is None or not any(header[index].is_word for index in numeric):
            raise Fault("The table has no header. Add a row of variable names above the numbers.", first)
        if above[0] is not header:
            self.draft.title = next(cell.text for cell in above[0] if cell.text).lstrip("# ")
        return header

    def _find_rhs_column(self) -> int:
        named = [index for index, cell in enumerate(self.header) if _RHS_HEADER.fullmatch(cell.plain)]
        filled = [
            index
            for index in range(self.relation_column + 1, len(self.header))
            if any(row[index].text for row in self.constraints)
        ]
        if named == [self.relation_column - 1] and not filled:
            return named[0]
        if not filled:
            offset = (self.constraints or self.body)[0][self.relation_column].offset
            raise Fault("The right-hand sides are missing. Put each in the cell after its relation.", offset)
        for index in filled[1:]:
            cell = next((row[index] for row in self.constraints if row[index].is_number), None)
            if cell and not self.header[index].text:
                raise Fault(
                    "This number stands after the right-hand side. Remove it; if it is a decimal part, use a point.",
                    cell.offset,
                )
            if cell:
                self.draft.notes.append(f"The column {clipped(self.header[index].text)} was left out.")
        return filled[0]

    def _sort_columns(self) -> tuple[int | None, dict[str, int]]:
        """The column of labels, and each variable's column."""
        labels = None
        columns: dict[str, int] = {}
        used = [i for i in range(self.relation_column) if any(row[i].text for row in (self.header, *self.body))]
        for index in used:
            heading, cells = self.header[index], [row[index] for row in self.body]
            only_words = any(cell.is_word for cell in cells) and not any(cell.is_number for cell in cells)
            named_as_labels = _LABEL_HEADER.fullmatch(heading.plain) and heading.plain.lower() != "s"
            if index == used[0] and (only_words or cells[0].direction or (named_as_labels and not cells[0].is_number)):
                labels = index
            elif index == self.rhs_column or (only_words and not columns):
                continue
            elif columns and index == used[-1] and (_TOTAL_HEADER.fullmatch(heading.plain)):
                self.draft.notes.append(f"The column {heading.text} was read as totals, not as a variable.")
            elif index == used[0] and named_as_labels and heading.text:
                labels = index
                self.draft.notes.append(f"The column {heading.text} was read as labels, not as a variable.")
            else:
                columns[self._variable_name(heading, columns)] = index
        return labels, columns

    def _variable_name(self, heading: Cell, columns: dict[str, int]) -> str:
        name = " ".join(heading.text.split())
        if not heading.is_word or _RELATION_HEADER.fullmatch(name):
            raise Fault(
                "A column of numbers has no variable name above it. Line the header up with the rows.", heading.offset
            )
        if name in columns:
            raise Fault(f"Two columns are named {clipped(name)}. Rename one.", heading.offset)
        return name

    def read(self) -> LinearProgram:
        draft = self.draft
        cells = [row[index] for row in self.body for index in (*self.columns.values(), self.rhs_column)]
        spellings = [
            (part, cell.offset)
            for cell in cells
            if cell.is_number
            for part in re.split(" ?/ ?", cell.plain.rstrip(" %"))
        ]
        # Semicolons between cells are the sign of a country with decimal commas, where 1,500 is not clear.
        english = self.delimiter != ";" and not any(map(_is_foreign, self.objective))
        separators = Separators.decide(spellings, english, draft.notes)

        def terms(row: list[Cell]) -> dict[str, Number]:
            return {name: _value(row[index], separators) for name, index in self.columns.items() if row[index].text}

        draft.costs = dict.fromkeys(self.columns, ZERO) | terms(self.objective)
        label = self._label(self.objective)
        draft.objective_name = label if label and not Cell(label, 0).direction else "z"
        corner = self.objective[self.rhs_column]
        if corner.is_number and (constant := _value(corner, separators)):
            draft.constant = constant
            draft.notes.append(
                f"The {clipped(corner.text)} at the end of the objective row was read as a constant to add. "
                "If it is only a computed total, empty that cell."
            )
        for row in self.constraints:
            relation, side = row[self.relation_column].relation or "=", row[self.rhs_column]
            if not side.text:
                draft.notes.append(f"The empty right-hand side of constraint {len(draft.rows) + 1} was read as 0.")
            draft.rows.append(
                Row(terms(row), *ends(relation, _value(side, separators)), self._label(row), row[0].offset)
            )
        self._account_for_other_rows()
        return draft.finish()

    def _label(self, row: list[Cell]) -> str | None:
        text = "" if self.labels is None else " ".join(row[self.labels].text.split())
        return f"c{text}" if text.isdigit() else text or None

    def _account_for_other_rows(self) -> None:
        """No row with content is passed over in silence."""
        body = {id(row) for row in self.body}
        for row in self.rows:
            if id(row) in body or row[0].offset <= self.header[0].offset:
                continue
            filled = [cell for cell in row if cell.text]
            if _UNITS_LABEL.fullmatch(row[0].plain) and not any(cell.is_number for cell in row):
                continue
            if [cell.text for cell in row] == [cell.text for cell in self.header]:
                continue
            mark = row[self.relation_column]
            is_values = not mark.text and _VALUES_LABEL.search(filled[0].text) and not row[self.rhs_column].text
            if is_values or (len(filled) == 1 and filled[0].is_word):
                if folded(filled[0].text).rstrip(":") not in ("subject to", "s.t.", "constraints", "objective"):
                    self.draft.notes.append(f"The row '{clipped(filled[0].text)}' is no constraint, and was left out.")
            elif any(row[index].text for index in (*self.columns.values(), self.relation_column)):
                found = f"'{clipped(mark.text)}' is not a relation" if mark.text else "This row has no relation"
                raise Fault(f"{found}. Write <=, >= or = there, or remove the row.", mark.offset)


def _is_foreign(cell: Cell) -> bool:
    keyword = WORDS.get(folded(cell.plain.partition(" ")[0]))
    return keyword is not None and not keyword.english


def _value(cell: Cell, separators: Separators) -> Number:
    if cell.is_word:
        advice = "Write a number, or leave the cell empty for 0."
        if re.search(r"\d-[^\W\d]{3}|[^\W\d]{3}-\d|\d{4}-\d\d-\d\d", cell.plain[:40]):
            advice = "The spreadsheet may have turned a fraction into a date; write it as a decimal."
        raise Fault(f"'{clipped(cell.text)}' is not a number. {advice}", cell.offset)
    if not cell.is_number:
        return ZERO
    value = quotient(cell.plain.rstrip(" %"), separators, cell.offset)
    return value / 100 if cell.plain.endswith("%") else value
