"""Text that has a clear reading by the grammar, and another that its author may have meant."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from ...engine.problem import NONNEGATIVE
from ..draft import Draft
from ..faults import Fault, clipped
from .names import identity
from .objective import OBJECTIVE_SYMBOLS
from .signs import Signs
from .tokens import Token

_EXPONENT = re.compile(r"([^eE]+)([eE])([+-]?)(\d+)")
_ANSWER = re.compile(r"(?i)ans(?:wer)?|(?:optimal )?solution|optimum|lösung|solución|solução|soluzione")


def check_numbers(tokens: list[Token], known: tuple[str, ...], notes: list[str]) -> None:
    """`2e1` is twenty only while no variable makes it two times e1."""
    names = {identity(text) for text in (*known, *(token.text for token in tokens if token.kind == "NAME"))}
    for token, following in pairwise([*tokens, replace(tokens[-1], kind="NEWLINE")]):
        if token.kind != "NUMBER":
            continue
        if " " in token.text:
            notes.append(f"{clipped(token.text)} was read as one number, with a space between thousands.")
        if match := _EXPONENT.fullmatch(token.text):
            mantissa, letter, sign, digits = match.groups()
            term = clipped(f"{mantissa} {letter} {sign} {digits}" if sign else f"{mantissa} {letter}{digits}")
            if ("e" if sign else f"e{digits}") in names:
                raise Fault(
                    f"{clipped(token.text)} could be one number or {term}. "
                    "Write the number in full, or put in the space.",
                    token.offset,
                )
            if sign == "+" and following.kind == "NAME" and not following.spaced:
                notes.append(f"{clipped(token.text)} was read as one number. For {term}, put in the spaces.")


def note_hyphenated_names(tokens: list[Token], notes: list[str]) -> None:
    """`t-shirts` is a difference, but hardly meant as one if `shirts` appears in no other way."""
    uses = Counter(token.text for token in tokens if token.kind == "NAME")
    joined = Counter(
        (left.text, right.text)
        for left, dash, right in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if dash.text == "-" and left.kind == right.kind == "NAME" and not (dash.spaced or right.spaced)
    )
    for (left, right), count in joined.items():
        if any(len(word) > 2 and word.isalpha() and uses[word] == count for word in (left, right)):
            left, right = clipped(left), clipped(right)
            notes.append(f"{left}-{right} was read as {left} minus {right}. For one variable, write {left}_{right}.")


def note_doubtful_equations(draft: Draft, signs: Signs) -> None:
    """Equations that are read as constraints, though their author may have meant something else."""
    equations = [row for row in draft.rows if row.lower == row.upper]
    for row in equations:
        if row.label and _ANSWER.fullmatch(row.label):
            draft.notes.append(f"The line '{row.label}' was read as a constraint. If it is the answer, remove it.")
    name, *others = [name for name, cost in draft.costs.items() if cost] or [""]
    names_objective = name in OBJECTIVE_SYMBOLS or (len(name) > 2 and name.isalpha())
    if others or not names_objective or name in signs.named or draft.bounds[name] != NONNEGATIVE:
        return
    if any(name in row.terms and len(row.terms) > 1 for row in equations):
        shown = clipped(name)
        draft.notes.append(f"{shown} was read as a variable, so it is >= 0. If it may be negative, write: {shown} free")
