"""Delimited text as a grid of cells, and what a cell can say."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass
from functools import lru_cache

from ..errors import ParseError
from .draft import RELATIONS
from .faults import Fault
from .limits import MAX_CELLS, TOO_MANY_CELLS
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


@lru_cache(maxsize=1024)
def _meaning(text: str) -> tuple[str, str | None, bool]:
    """The plain text, the relation, and whether it is a number. Most cells of a table are alike."""
    plain = plain_spelling(text)
    # A spreadsheet keeps ="..." and '... as text.
    if plain.startswith('="') and plain.endswith('"'):
        plain = plain[2:-1]
    plain = re.sub(r"^'|[$€£¥₹]", "", plain).strip()
    return plain, _RELATIONS.get(plain.lower().replace(" ", "")), bool(_NUMERIC.fullmatch(plain))


class Cell:
    __slots__ = ("is_number", "offset", "plain", "relation", "text")

    def __init__(self, text: str, offset: int) -> None:
        self.text = text
        self.offset = offset
        self.plain, self.relation, self.is_number = _meaning(text)

    @property
    def is_word(self) -> bool:
        """Neither a number nor empty. Accounting formats show zero as a dash."""
        return self.plain not in ("", "-") and not self.is_number

    @property
    def direction(self) -> str | None:
        """`max` or `min`, if the cell has such a word."""
        if not self.is_word:
            return None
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
    if text.count(delimiter) > MAX_CELLS:
        raise ParseError(TOO_MANY_CELLS)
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
                raise ParseError(TOO_MANY_CELLS)
    except csv.Error:
        raise Fault("A cell is far too long. Is a closing quotation mark missing?", starts[line]) from None
    for row in rows:
        row += [Cell("", row[-1].offset + len(row[-1].text))] * (width + 1 - len(row))
    return Grid(rows, delimiter)
