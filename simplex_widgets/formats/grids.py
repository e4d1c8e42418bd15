"""Delimited text as a grid of cells, and what a cell can say."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass
from functools import cached_property

from .draft import RELATIONS
from .faults import Fault
from .limits import MAX_CELLS
from .numerals import plain_spelling
from .typed.words import WORDS, folded

_RELATIONS = (
    RELATIONS
    | dict.fromkeys(("≤", "⩽", "≦", "le", "leq"), "<=")
    | dict.fromkeys(("≥", "⩾", "≧", "ge", "geq"), ">=")
    | {"eq": "="}
)
_NUMBER = r"[+-]? ?[.,]?\d[\d.,' ]*+(?:[eE][+-]?\d+)?"
_NUMERIC = re.compile(rf"{_NUMBER}(?: ?/ ?{_NUMBER})?(?: ?%)?")


@dataclass(frozen=True)
class Cell:
    text: str
    offset: int

    @cached_property
    def plain(self) -> str:
        """Without the marks that make a spreadsheet keep a cell as text, and without a currency sign."""
        text = plain_spelling(self.text)
        if text.startswith('="') and text.endswith('"'):
            text = text[2:-1]
        return re.sub(r"^'|[$€£¥₹]", "", text).strip()

    @property
    def relation(self) -> str | None:
        return _RELATIONS.get(self.plain.lower().replace(" ", ""))

    @property
    def is_number(self) -> bool:
        return bool(_NUMERIC.fullmatch(self.plain))

    @property
    def is_word(self) -> bool:
        """Neither a number nor empty. Accounting formats show zero as a dash."""
        return self.plain not in ("", "-") and not self.is_number

    @property
    def direction(self) -> str | None:
        """`max` or `min`, if the cell has such a word."""
        keywords = (WORDS.get(folded(word)) for word in re.findall(r"[^\W\d_]+", self.plain[:100]))
        return next((keyword.meaning for keyword in keywords if keyword and keyword.kind == "DIRECTION"), None)


@dataclass
class Grid:
    # Lines without content are left out, and the others are equally long.
    rows: list[list[Cell]]
    delimiter: str


def delimiter_of(text: str) -> str:
    """The mark that stands beside the relations, or failing that the commonest."""
    if declared := re.match(r'"?sep=(.)"?\n', text):
        return declared[1]

    def evidence(mark: str) -> tuple[int, int]:
        beside = rf"{re.escape(mark)}[ \"']*+(?:[<>=]{{1,2}}|[≤≥⩽⩾≦≧])"
        return len(re.findall(beside, text)), text.count(mark) * (1 if mark == "," else 2)

    return max("\t;,|", key=evidence)


def split_grid(text: str) -> Grid:
    delimiter = delimiter_of(text)
    reader = csv.reader(io.StringIO(text, newline="\n"), delimiter=delimiter, skipinitialspace=delimiter != " ")
    starts = [0, *(match.end() for match in re.finditer("\n", text)), len(text)]
    rows: list[list[Cell]] = []
    line = width = 0
    try:
        for texts in reader:
            position, end = starts[line], starts[reader.line_num]
            line = reader.line_num
            # Markdown rules its header off with dashes.
            if not "".join(texts).strip(" \t\u00a0-:") or re.fullmatch("sep=.?", texts[0]):
                continue
            rows.append([])
            for content in texts:
                found = text.find(content, position, min(end, position + 2 * len(content) + 200))
                rows[-1].append(Cell(content.strip(), max(found, position)))
                position = min(max(found, position) + len(content) + 1, end - (text[end - 1] == "\n"))
            while not rows[-1][-1].text:
                rows[-1].pop()
            width = max(width, len(rows[-1]))
            if width * len(rows) > MAX_CELLS:
                raise Fault(f"A table may have at most {MAX_CELLS:,} cells.", position)
    except csv.Error:
        raise Fault("A cell is far too long. Is a closing quotation mark missing?", starts[line]) from None
    for row in rows:
        row += [Cell("", row[-1].offset + len(row[-1].text))] * (width + 1 - len(row))
    return Grid(rows, delimiter)
