"""Where the title, the headings and each statement begin and end."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from ..faults import Fault, clipped
from ..numerals import DASHES
from .margins import Margins, Statement, label_length
from .names import identity
from .tokens import OPERANDS, OPERATORS, Token, has, is_sum, shape, spelled

_BULLET_DASHES = "-" + DASHES.replace("−", "")
_NEEDS_MORE = (*OPERATORS, "ARROW", "OPEN")


@dataclass
class Layout:
    title: str = ""
    statements: list[Statement] = field(default_factory=list)


def lay_out(tokens: list[Token], original: str, notes: list[str], variables: tuple[str, ...] = ()) -> Layout:
    """With `variables`, the text is an addition to a problem that has them: it has no title and no bullets."""
    lines = [list(line) for is_end, line in groupby(tokens, lambda token: token.kind == "NEWLINE") if not is_end]
    lines = [line for line in map(_without_ornaments, lines) if line]
    margins = Margins(lines, notes, variables)
    title = ""
    if not variables:
        count = _title_lines(lines, margins)
        title = spelled(lines[0]).rstrip(":") if count else ""
        lines = _without_dash_bullets(lines[count:], original, notes)
    pieces = [piece for line in lines for piece in _Splitter(margins, notes).split(margins.unwrapped(line))]
    statements = margins.trimmed(_joined(pieces, margins, notes))
    return Layout(title, [statement for statement in statements if not _is_prose(statement, margins, notes)])


def _without_ornaments(line: list[Token]) -> list[Token]:
    """Without a bullet or a quotation mark in front. A rule such as `-----` goes altogether."""
    if len(line) > 2 and all(token.text.strip("-=_*") == "" and not token.quoted for token in line):
        return []
    bullet = line[0].kind in ("BULLET", "TIMES")
    return line[1:] if bullet or (line[0].text == ">" and len(line) > 1 and has(line[1:], "RELATION")) else line


def _title_lines(lines: list[list[Token]], margins: Margins) -> int:
    directions = [(number, t.value) for number, line in enumerate(lines) for t in line if t.kind == "DIRECTION"]
    for number, line in enumerate(lines):
        if has(line, "RELATION", "ARROW", "UNEQUAL") or line[0].text.lower() == "variables":
            return number
        if has(line, "DIRECTION"):
            # "Maximum flow" is a title if an objective follows.
            start = max(index for index, token in enumerate(line) if token.kind == "DIRECTION")
            rest = [token for token in line[start + 1 :] if token.kind != "COLON"]
            # So is "Quiz 2 (15 min)".
            if directions[-1][0] != number and has(line[1:start], "OPEN") and has(rest, "CLOSE"):
                continue
            agrees = directions[-1][1] == line[start].value and len(line) > 1
            is_maths = any(token.text == "+" for token in rest) or (is_sum(rest) and margins.has_variable(rest))
            if directions[-1][0] == number or is_maths or not (agrees or (len(line) > 2 and not is_sum(rest))):
                return number
        elif _is_broken_or_sign_statement(line, margins):
            return number
    return len(lines)


def _is_broken_or_sign_statement(line: list[Token], margins: Margins) -> bool:
    """Neither may pass for a title."""
    if has(line, "KIND") and (has(line, "ALL") or (margins.has_variable(line) and has([line[0], line[-1]], "KIND"))):
        return True
    names = [token for token in line if token.kind == "NAME"]
    if names and all(map(margins.is_summed, names)) and has(line, "NUMBER", "SIGN"):
        return True
    return margins.has_variable(line) and (is_sum(line) or any(token.text == "+" for token in line))


def _without_dash_bullets(lines: list[list[Token]], original: str, notes: list[str]) -> list[list[Token]]:
    def dashed(line: list[Token]) -> bool:
        start = line[0].offset
        in_maths = original[max(0, start - 20) : start].rstrip(" \t").endswith(("$", "\\(", "&", "\\\\"))
        typed = original[start] in _BULLET_DASHES and original[start + 1 : start + 2].isspace()
        return len(line) > 1 and line[0].text == "-" and typed and not in_maths

    rows = [line for line in lines if has(line, "RELATION", "KIND") and not has(line, "DIRECTION")]
    # "Z = ..." under a lone "Maximize" is not a row.
    for line, following in pairwise(lines):
        if has(line[-2:], "DIRECTION") and not has(line, "RELATION", "NUMBER", "SIGN") and following in rows[:1]:
            if shape(following[:2]) == ("NAME", "RELATION") and following[1].value == "=":
                rows = rows[1:]
            break
    # A heading may share the first row's line.
    starts = [
        line[2:] if shape(line[:2]) == ("HEADING", "COLON") else line[has(line[:1], "HEADING") :] for line in rows
    ]
    if not starts or re.search(r"\\begin\{(?!document|itemize)", original):
        return lines
    if all(map(dashed, starts)):
        notes.append("The dash in front of every row was read as a bullet. For a minus, write -x with no space.")
        bullets = {line[0].offset for line in (*starts, *lines) if dashed(line)}
        return [[token for token in line if token.offset not in bullets] for line in lines]
    undashed = [line for line in starts if not dashed(line)]
    minuses = [line for line in starts if dashed(line) and not label_length(line)]
    only_signs = all((line[-1].text == "0" and not has(line, "SIGN")) or has(line, "KIND") for line in undashed)
    if only_signs and len(minuses) > 1:
        notes.append("The dash in front of a row was read as a minus. If it is a bullet, remove it.")
    return lines


class _Splitter:
    """Cuts one line into statements. A comma ends one only when what stands before it is complete."""

    def __init__(self, margins: Margins, notes: list[str]) -> None:
        self.margins = margins
        self.notes = notes
        self.pieces: list[Statement] = []
        self.tokens: list[Token] = []
        self.kinds: set[str] = set()
        self.depth = 0

    def split(self, line: list[Token]) -> list[Statement]:
        line = self._with_separating_commas(line)
        for index, token in enumerate(line):
            is_last = index == len(line) - 1
            if token.kind == "HEADING" and self._is_heading(token):
                self._cut()
                self.pieces.append(Statement([token]))
            elif token.kind in ("COMMA", "AND", "SEMICOLON") and not self.depth:
                if is_last and token.kind == "COMMA" and self._is_list():
                    self._add(token)
                elif self._separates(token, line, index):
                    self._cut()
                else:
                    self._add(replace(token, kind="COMMA"))
            elif token.kind == "POINT" and (is_last or self._is_complete()):
                self._cut()
            elif token.kind == "COLON" and not self.tokens:
                continue
            else:
                if self._starts_another_row(line, index):
                    self._cut()
                self._add(token)
        self._cut(closed=False)
        if self.pieces:
            self.pieces[0].opens_line = True
        return self.pieces

    def _add(self, token: Token) -> None:
        self.tokens.append(token)
        self.depth = max(0, self.depth + (token.kind == "OPEN") - (token.kind == "CLOSE"))
        if token.kind == "COLON" and not self.kinds & {"RELATION", "DIRECTION"}:
            self.kinds.clear()
        elif token.kind != "KIND" or self.kinds & {"NAME", "ALL", "OTHERS"}:
            self.kinds.add(token.kind)

    def _cut(self, closed: bool = True) -> None:
        if self.tokens:
            self.pieces.append(Statement(self.tokens, closed=closed))
        self.tokens, self.kinds, self.depth = [], set(), 0

    def _is_complete(self) -> bool:
        if not self.kinds & {"RELATION", "DIRECTION", "KIND", "UNTIL"}:
            return False
        last = self.tokens[-1].kind
        return last in (*OPERANDS, "KIND", "INDEX") or (last == "DIRECTION" and bool(self.kinds & {"ARROW", "SIGN"}))

    def _is_list(self) -> bool:
        return "NAME" in self.kinds and self.kinds <= {"NAME", "COMMA", "DOTS"}

    def _is_heading(self, token: Token) -> bool:
        if self.depth:
            return False
        # An everyday word such as "with" may be part of a label.
        return not self.tokens or self._is_complete() or not token.text.isalpha() or token.text.lower() == "st"

    def _separates(self, token: Token, line: list[Token], index: int) -> bool:
        if not self.tokens or index == len(line) - 1:
            return True
        if token.kind == "SEMICOLON":
            # Where the comma is the decimal mark, lists are written x1; x2 >= 0.
            return not (self._is_list() and self.margins.has_variable(self.tokens[-1:]))
        if line[index + 1].kind == "KIND" and self._is_complete() and "DIRECTION" not in self.kinds:
            return not self._applies_to_same_names(line, index + 1)
        return self._is_complete() and not self._shares_lower_end(line, index)

    @staticmethod
    def _applies_to_same_names(line: list[Token], index: int) -> bool:
        """`x, y >= 0 and integer`, as opposed to `x >= 0, free y`."""
        return not has(line[index + 1 : index + 2], "NAME", "OPEN", "COLON")

    def _shares_lower_end(self, line: list[Token], index: int) -> bool:
        """`0 <= x, y` and `0 <= x, y <= 4` speak of both variables."""
        head = shape(self.tokens[:4])
        start = 3 if head[:1] == ("SIGN",) else 2
        if head[start - 2 : start + 1] != ("NUMBER", "RELATION", "NAME"):
            return False
        if len(self.tokens) > start + 1:
            return self.tokens[start + 1].kind == "COMMA" and self.tokens[-1].kind in ("NAME", "DOTS")
        end = index
        while end < len(line) and line[end].kind in ("NAME", "COMMA", "DOTS", "AND"):
            end += 1
        if end == len(line) or line[end].kind == "SEMICOLON":
            return True
        if line[end - 1].kind != "NAME" or line[end].value != self.tokens[start - 1].value:
            return False
        self.notes.append(
            f"Both ends were applied to each of {clipped(spelled(self.tokens[start:] + line[index:end]))}. "
            "To keep two statements apart, use a semicolon."
        )
        return True

    def _starts_another_row(self, line: list[Token], index: int) -> bool:
        """`x <= 4  2y <= 12`, as text comes out of a PDF, with nothing but space between the rows."""
        token = line[index]
        if token.kind not in ("NAME", "NUMBER") or not token.spaced or "DIRECTION" in self.kinds:
            return False
        if shape(self.tokens[-3:]) != ("NAME", "RELATION", "NUMBER"):
            return False
        if self.tokens[-1].text == "0" and token.kind == "NAME":
            return has(line[index + 1 : index + 2], "RELATION", "KIND", "COMMA")
        end = index
        while end < len(line) and line[end].kind in ("NAME", "NUMBER", "SIGN", "TIMES", "OVER"):
            end += 1
        if end == index + 1 and has(line[end : end + 1], "COMMA") and token.kind == "NAME":
            return self._starts_sign_list(line, index)
        if not has(line[end : end + 1], "RELATION") or not self.margins.has_variable(line[index:end]):
            return False
        if token.kind == "NAME":
            self.notes.append(f"A new constraint was taken to start at '{clipped(spelled(line[index : end + 2]))}'.")
        return is_sum(line[index:end])

    def _starts_sign_list(self, line: list[Token], index: int) -> bool:
        """In `x + y <= 4 x, y >= 0` the list starts at x, but `y <= 2 x, x, y >= 0` compares y with 2x."""
        end = index + 1
        while end < len(line) and line[end].kind in ("NAME", "COMMA", "DOTS"):
            end += 1
        name = line[index].text
        if not (has(line[end : end + 1], "KIND") or spelled(line[end + 1 : end + 2]) == "0"):
            return False
        if any(token.text == name for token in line[index + 1 : end]):
            return False
        on_left = any(token.text == name for token in self.tokens)
        reading = "the start of a list" if on_left else "part of the right-hand side"
        self.notes.append(
            f"In '{clipped(spelled(line[index - 2 : end + 2]))}', {clipped(name)} was read as {reading}. "
            "Give each statement its own line."
        )
        return on_left

    def _with_separating_commas(self, line: list[Token]) -> list[Token]:
        """In `x<=4,2y<=12` the comma cannot be a decimal mark, since a second relation follows."""
        result: list[Token] = []
        for is_break, group in groupby(line, lambda token: token.kind in ("COMMA", "SEMICOLON", "HEADING", "AND")):
            run = list(group)
            remaining = 0 if is_break or has(run, "DIRECTION", "OPEN") else shape(run).count("RELATION")
            named = False
            for index, token in enumerate(run):
                remaining -= token.kind == "RELATION"
                ends_row = named and token.kind == "NUMBER" and has(run[max(0, index - 1) : index], "RELATION")
                glued = index + 1 < len(run) and not run[index + 1].spaced
                if ends_row and remaining > 0 and token.text.count(",") == 1 and glued:
                    result += self._parted(token)
                    named = False
                else:
                    result.append(token)
                    named = named or token.kind == "NAME"
        return result

    def _parted(self, number: Token) -> Iterator[Token]:
        self.notes.append(f"The comma in {clipped(number.text)} was read as the end of a constraint.")
        offset = number.offset
        for kind, text in zip(("NUMBER", "COMMA", "NUMBER"), number.text.partition(","), strict=True):
            yield Token(kind, text, text, offset, spaced=False)
            offset += len(text)


def _joined(pieces: list[Statement], margins: Margins, notes: list[str]) -> list[Statement]:
    """Statements that run over several lines, made whole."""
    statements: list[Statement] = []
    kinds: set[str] = set()
    for piece in pieces:
        if statements and piece.opens_line and _continues(statements[-1], kinds, piece, margins):
            if "DIRECTION" not in kinds and has(piece.tokens, "RELATION") and "NAME" in kinds:
                _check_row_join(statements[-1].tokens, piece.tokens, notes)
            statements[-1].tokens += piece.tokens
            statements[-1].closed = piece.closed
        else:
            statements.append(piece)
            kinds = set()
        kinds.update(shape(piece.tokens))
    return statements


def _continues(statement: Statement, kinds: set[str], piece: Statement, margins: Margins) -> bool:
    last, first = statement.tokens[-1], piece.tokens[0]
    if first.kind == "INDEX":
        return True
    if "HEADING" in (last.kind, first.kind):
        return False
    if "DIRECTION" in kinds and last.kind in ("DIRECTION", "COLON"):
        return not ("ARROW" in kinds or "RELATION" in kinds or margins.has_variable(statement.tokens[-3:-1]))
    if statement.closed or (has(piece.tokens, "DIRECTION") and "ARROW" not in (last.kind, first.kind)):
        return False
    if last.kind in (*_NEEDS_MORE, "COMMA") or first.kind == "ARROW" or (kinds == {"KIND"} and is_list(piece.tokens)):
        return not label_length(piece.tokens)
    if "DIRECTION" in kinds:
        defines = first.value == "=" and "RELATION" not in kinds
        return defines or (first.kind == "SIGN" and not has(piece.tokens, "RELATION", "KIND"))
    return first.kind in ("SIGN", "RELATION") and not kinds & {"RELATION", "KIND"} and last.kind in OPERANDS


def is_list(tokens: list[Token]) -> bool:
    return all(token.kind in ("NAME", "COMMA") for token in tokens)


def _check_row_join(head: list[Token], tail: list[Token], notes: list[str]) -> None:
    """A row that only lacks its end must not swallow the next one unnoticed."""
    if tail[0].kind == "RELATION" or head[-1].kind == "COMMA":
        return
    if head[-1].kind == "RELATION":
        raise Fault("The right-hand side is missing. Write a number after the relation.", head[-1].offset)
    earlier = {identity(token.text) for token in head[-200:] if token.kind == "NAME"}
    if any(token.kind == "NAME" and identity(token.text) in earlier for token in tail):
        raise Fault("This constraint is not finished. End it with a relation and a number: <= 4.", head[-1].offset)
    if tail[0].text == "-" and head[-1].kind in OPERANDS:
        notes.append(f"The line '{clipped(spelled(tail))}' was read as the rest of the line before it.")


def _is_prose(statement: Statement, margins: Margins, notes: list[str]) -> bool:
    """Sentences among the statements: "Solve it by hand", "x = number of doors"."""
    tokens = statement.tokens
    defines = [index for index, token in enumerate(tokens[:3]) if token.value == "="]
    words = tokens[defines[0] + 1 :] if defines else tokens
    if len(words) < 2 or not (words[0].text.isalpha() and words[1].text.isalpha()) or is_sum(words):
        return False
    if has(words, "RELATION", "KIND", "DIRECTION") or has(words[:3], "NUMBER") or any(t.text == "+" for t in words):
        return False
    if tokens[0].text.lower() == "variables" or any(margins.is_summed(token) for token in words[:2]):
        return False
    notes.append(f"'{clipped(spelled(tokens))}' was read as a remark, and left out.")
    return True
