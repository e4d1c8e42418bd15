"""What stands around a statement and is no part of its mathematics: labels, remarks and units."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..faults import Fault, clipped
from .names import identity
from .tokens import OPERANDS, Token, has, is_sum, shape, spelled
from .words import MULTIPLIER, folded

_ROW_NUMBER = re.compile(r"\d{1,6}(?:[.-]\d{1,3})?[a-z]?")
_LONGEST_MARGIN = 60
_BRACKETED_FACTORS = (("OPEN", "NUMBER", "CLOSE", "NAME"), ("OPEN", "NUMBER", "CLOSE", "OPEN"))
_ENDINGS = (*OPERANDS, "KIND", "INDEX", "DIRECTION", "COMMA", "POINT", "SEMICOLON")


@dataclass
class Statement:
    tokens: list[Token]
    # Ended by a separator, so the next line cannot continue it.
    closed: bool = True
    opens_line: bool = False
    label: str | None = None
    # The row's own number, as in `(2)`.
    number: str | None = None


def label_length(tokens: list[Token]) -> int:
    """How many tokens make up a label of the form `wood:`, `WOOD)` or `1.`; zero if there is none."""
    if shape(tokens[:2]) in (("NUMBER", "POINT"), ("NAME", "POINT")) and len(tokens) > 2:
        # Spanish numbers its lists `1.- `.
        dash = tokens[2].text == "-" and not tokens[2].spaced and len(tokens) > 3 and tokens[3].spaced
        return 3 if dash or tokens[2].kind == "CLOSE" else 2
    depth = 0
    for index, token in enumerate(tokens[:_LONGEST_MARGIN]):
        depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
        if token.kind == "RELATION" or (token.text == "+" and not token.quoted):
            break
        if token.kind == "COLON" or (depth < 0 and index < 3):
            return index + 1
    return 0


def _bracket_behind(tokens: list[Token]) -> int:
    """Where the bracket that ends the tokens opens, if an operand stands before it; else zero."""
    depth = 0
    for index in range(len(tokens) - 1, 0, -1):
        depth += (tokens[index].kind == "CLOSE") - (tokens[index].kind == "OPEN")
        if not depth:
            return index if tokens[index].kind == "OPEN" and tokens[index - 1].kind in _ENDINGS else 0
    return 0


def _follows_coefficient(tokens: list[Token], position: int) -> bool:
    """Whether what stands before `position` is a factor, as in `x + 5(y)`, and not a right-hand side."""
    before = shape(tokens[max(0, position - 3) : max(0, position)])
    is_right_side = before[-2:] == ("RELATION", "NUMBER") or before == ("RELATION", "SIGN", "NUMBER")
    return before[-1:] in (("NUMBER",), ("TIMES",)) and not is_right_side


def _refuse_glued_numbering(rows: list[list[Token]]) -> None:
    """Rows that start `1.x`, `2.x` or `1- x`, `2- x` read as sums, but are more likely a numbered list."""
    starts = [row for row in rows if row[0].kind == "NUMBER" and row[1].kind != "RELATION"]
    pointed = all(row[0].text.startswith(f"{n}.") for n, row in enumerate(starts, 1))
    dashed = all((row[0].text, row[1].text) == (str(n), "-") for n, row in enumerate(starts, 1))
    if len(starts) > 1 and (dashed or (pointed and any(row[0].text.endswith(".") for row in starts))):
        raise Fault("This could be the row's number or part of its sum. Number rows like this: 1)", starts[0][0].offset)


def _is_odd_number(statement: Statement, numbers: list[str], rows: int) -> bool:
    """Whether a row's `(2)` fits no numbering, or the row writes another coefficient in the same way."""
    if "OPEN SIGN NUMBER CLOSE NAME" in " ".join(shape(statement.tokens)):
        return True
    if len(numbers) < 2:
        return not 1 <= int(statement.number or 0) <= rows + 1
    first, last = numbers[0][:9], numbers[-1][:9]
    return not (first.isdigit() and last.isdigit() and len(numbers) <= int(last) - int(first) + 1 <= rows)


class Margins:
    """Telling `(wood)` from `(x + y)` takes knowing the variables, so this first looks over all the lines."""

    def __init__(self, lines: list[list[Token]], notes: list[str], known: tuple[str, ...]) -> None:
        self.notes = notes
        self.variables = set(map(identity, known))
        for line in lines:
            if has(line, "RELATION", "DIRECTION", "KIND") or (is_sum(line) and has(line, "SIGN", "NUMBER")):
                self._collect(line)

    def _collect(self, line: list[Token]) -> None:
        """Names in the places of terms, leaving out those that could be a label, a remark or a unit."""
        end = _bracket_behind(line)
        if not end or line[end - 1].kind == "DIRECTION" or not line[end].spaced:
            end = len(line)
        kinds = ["NEWLINE", "NEWLINE", *shape(line[:end]), "NEWLINE"]
        is_statement = has(line, "RELATION") or any(token.text == "+" for token in line)
        for index, token in enumerate(line[:end]):
            earlier, before, kind, after = kinds[index : index + 4]
            if kind != "NAME" or after in ("NAME", "NUMBER", "COLON") or before == "NAME":
                continue
            unit = (earlier, before) == ("RELATION", "NUMBER")
            label = after == "CLOSE" and before in ("OPEN", "NEWLINE") and not _follows_coefficient(line, index - 1)
            in_term = is_statement or before == "NUMBER" or len(token.text) == 1 or token.text[-1:].isdigit()
            if in_term and not unit and not label:
                self.variables.add(identity(token.text))

    def is_summed(self, token: Token) -> bool:
        return token.kind == "NAME" and (token.quoted or identity(token.text) in self.variables)

    def has_variable(self, tokens: list[Token]) -> bool:
        return any(map(self.is_summed, tokens))

    def unwrapped(self, line: list[Token]) -> list[Token]:
        """A statement in brackets, `(x3 free)`, is a statement still."""
        start = _bracket_behind(line)
        if not start and not (line[0].kind == "OPEN" and line[-1].kind == "CLOSE" and not has(line[1:], "OPEN")):
            return line
        inside = line[start + 1 : -1]
        if inside and all(token.kind == "KIND" for token in inside):
            return line[:start] + inside
        states = has(inside, "RELATION", "KIND") and (self.has_variable(inside) or has(inside[:1], "ALL"))
        if states:
            return [*line[:start], replace(line[start], kind="SEMICOLON"), *inside]
        if start and line[start - 1].kind in ("COMMA", "POINT", "SEMICOLON") and not has(inside, "RELATION"):
            return line[:start]
        return line

    def trimmed(self, statements: list[Statement]) -> list[Statement]:
        rows = [s.tokens for s in statements if has(s.tokens, "RELATION") and not has(s.tokens, "DIRECTION")]
        numbers = [tokens[1].text for tokens in rows if shape(tokens[:3]) == ("OPEN", "NUMBER", "CLOSE")]
        counted = len(numbers) > 1 and all(text.split(".")[-1] == str(n) for n, text in enumerate(numbers, 1))
        _refuse_glued_numbering(rows)
        kept: list[Statement] = []
        waiting = None
        for statement in statements:
            could_multiply = not counted and shape(statement.tokens[:4]) in _BRACKETED_FACTORS
            self._take_label(statement, counted)
            if could_multiply and statement.number and _is_odd_number(statement, numbers, len(rows)):
                self.notes.append(f"({statement.number}) was read as a label. For a coefficient, put * after it.")
            if not statement.tokens:
                # A label on a line of its own names the next row, unless it heads several.
                waiting = statement.label if statement.label and not statement.label.endswith("s") else None
                continue
            if statement.label is None and statement.number is None:
                statement.label = waiting
            waiting = None
            self._take_remarks(statement)
            self._take_unit(statement)
            kept.append(statement)
        return kept

    def _take_label(self, statement: Statement, counted: bool) -> None:
        for _ in range(2):  # A row may have both a number and a name.
            tokens = statement.tokens
            length = label_length(tokens) or self._bracketed_label(tokens, counted)
            if not length or not self._is_label(tokens[:length], tokens[length:]):
                return
            words = [token for token in tokens[: length - 1] if token.kind != "POINT"]
            if words and words[0].text == "-" and not words[0].quoted:
                words = words[1:]
            if words and words[0].kind == "OPEN":
                words = words[1 : -1 if words[-1].kind == "CLOSE" else None]
            text = spelled(words)
            if text.isdigit() and not words[0].quoted:
                statement.number = text
            elif words:
                statement.label = text
            statement.tokens = tokens[length:]

    def _is_label(self, label: list[Token], rest: list[Token]) -> bool:
        if has(rest[:1], "KIND") and not has(rest, "NAME") and self.has_variable(label):
            return False
        if len(label) == 2 and (label[0].kind == "KIND" or label[0].text.lower() == "variables"):
            return label[0].quoted or has(rest, "RELATION")
        # "Max hours: x <= 4" is a row, and "max z: 3x" is not.
        return not has(label, "DIRECTION") or any(t.kind == "RELATION" and t.value != "=" for t in rest)

    def _bracketed_label(self, tokens: list[Token], counted: bool) -> int:
        """The length of `(2)` or `[wood]` in front, unless it is a factor or a term."""
        kinds = shape(tokens[:_LONGEST_MARGIN])
        if kinds[:1] != ("OPEN",) or "CLOSE" not in kinds:
            return 0
        length = kinds.index("CLOSE") + 1
        inside, rest = tokens[1 : length - 1], tokens[length:]
        if not inside or has(inside, "OPEN") or has(rest[:1], "TIMES", "OVER", "POWER", "RELATION", "KIND"):
            return 0
        if not has(inside, "NUMBER") or not is_sum(inside):
            goes_on = has(rest[:1], "SIGN") or shape(rest[:2]) == ("NUMBER", "SIGN")
            is_term = is_sum(inside) and self.has_variable(inside) and (len(inside) > 1 or goes_on)
            return 0 if is_term else length
        if not _ROW_NUMBER.fullmatch(spelled(inside)) or self.has_variable(inside):
            return 0
        if not has(rest[:1], "NAME", "OPEN"):
            return length
        later = shape(rest)
        if any(later[i : i + 4] == ("OPEN", "NUMBER", "CLOSE", "NAME") for i in range(len(later))):
            return 0
        is_label = counted or (rest[0].spaced and inside[0].text.isdigit() and len(inside) == 1)
        if not is_label and (rest[0].spaced or inside[0].text.isdigit()):
            self.notes.append(
                f"{clipped(spelled(tokens[:length]))} was read as a coefficient. For a label, put a colon after it."
            )
        return length if is_label else 0

    def _take_remarks(self, statement: Statement) -> None:
        tokens = statement.tokens
        while (start := _bracket_behind(tokens)) and self._is_remark(tokens, start):
            del tokens[start:]
        while len(tokens) > 1 and tokens[-1].kind in ("POINT", "COMMA"):
            tokens.pop()
        self._take_leader(tokens)

    @staticmethod
    def _take_leader(tokens: list[Token]) -> None:
        """`x <= 4 ..... (1)` and `x <= 4 ---- (ii)`."""
        if shape(tokens[-3:]) not in (("OPEN", "NUMBER", "CLOSE"), ("OPEN", "NAME", "CLOSE")):
            return
        start = len(tokens) - 3
        while start and (tokens[start - 1].kind in ("DOTS", "ARROW") or tokens[start - 1].text == "-"):
            start -= 1
        if start and (len(tokens) - start > 4 or has(tokens[start : start + 1], "DOTS", "ARROW")):
            del tokens[start:]

    def _is_remark(self, tokens: list[Token], start: int) -> bool:
        opening, inside = tokens[start], tokens[start + 1 : -1]
        if tokens[start - 1].kind == "DIRECTION":
            return has(tokens[max(0, start - 2) : start - 1], "ARROW")
        if tokens[start - 1].kind == "NAME" and not opening.spaced:
            return False
        if not is_sum(inside):
            if self.has_variable(inside) and any(token.text.lower() in ("negative", "sign") for token in inside):
                self.notes.append(f"{clipped(spelled(tokens[start:]))} was left out. To lift a sign, write: x free.")
            return not (self.has_variable(inside) and any(token.text == "+" for token in inside))
        shown = clipped(spelled(tokens[start:]))
        variables = [self.is_summed(token) for token in inside if token.kind == "NAME"]
        if not any(variables) and _ROW_NUMBER.fullmatch(spelled(inside)):
            if opening.spaced:
                return True
            if not has(tokens[start - 2 : start - 1], "RELATION"):
                return False
        elif (
            not variables
            or (not opening.spaced and (any(variables) or has(inside, "SIGN")))
            or self._is_last_term(tokens, start)
        ):
            return False
        elif not any(variables):
            if not opening.spaced or any(t.kind == "SIGN" and (t.spaced or t.text == "+") for t in inside):
                self.notes.append(f"{shown} was read as a remark. For a product, put * before it.")
            return True
        elif len(inside) == 1:
            self.notes.append(f"{shown} was read as a remark. For a product, put * before it.")
            return True
        elif all(variables):
            return False
        raise Fault(
            f"{shown} could be a factor or a remark. Put * before a factor, or # before a remark.", opening.offset
        )

    def _is_last_term(self, tokens: list[Token], start: int) -> bool:
        """`3(x) + 5(y)`: the bracket follows a coefficient, and is written like a term."""
        if not _follows_coefficient(tokens, start) or shape(tokens[start + 1 : -1]) != ("NAME",):
            return False
        if not tokens[start].spaced:
            return True
        return self.is_summed(tokens[start + 1]) and has(tokens[:start], "DIRECTION", "OPEN")

    def _take_unit(self, statement: Statement) -> None:
        """In `x + y <= 40 hours` the word is no variable."""
        tokens = statement.tokens
        start = len(tokens)
        while start and (tokens[start - 1].kind == "OVER" or tokens[start - 1].text.isalpha()):
            start -= 1
        words = tokens[start:]
        if not words or shape(tokens[max(0, start - 2) : start]) != ("RELATION", "NUMBER"):
            return
        if has(words, "KIND", "DIRECTION") or has(tokens, "DIRECTION") or self.has_variable(words):
            return
        if MULTIPLIER.fullmatch(folded(words[0].text)) or words[0].text in ("k", "K", "M"):
            raise Fault(f"Write the number out in digits, without '{words[0].text}'.", words[0].offset)
        if len(words[0].text) > 1 and words[0].kind == "NAME" and has(tokens[:start], "NAME"):
            self.notes.append(f"'{clipped(spelled(words))}' was read as a unit or a remark, not as a variable.")
            del tokens[start:]
