"""Which spellings are one variable, and what that variable is called."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..faults import Fault, clipped
from .tokens import Token

_LOOK_ALIKES = str.maketrans("хухаеорсіХУАВЕКМНОРСТΧΥΑΒΖ", "xyxaeopciXYABEKMHOPCTXYABZ")
_SUBSCRIPTED = re.compile(r"([^\W\d_])_(\d.*)")


def usual_spelling(text: str) -> str:
    """`x_1`, `x[1]` and `x(1)` are shown as `x1`. Longer names stay as their author wrote them."""
    if text.isascii() and text.isalnum():
        return text
    text = re.sub(r"[(\[,] ?", "_", re.sub(r"[)\]]", "", text))
    text = re.sub(r"\^\{?([+-])\}?", lambda match: "⁺" if match[1] == "+" else "⁻", text)
    if match := _SUBSCRIPTED.fullmatch(text):
        text = match[1] + match[2]
    return text[0].translate(_LOOK_ALIKES) + text[1:] if re.fullmatch(r"[хуХУ]\d*", text) else text


def identity(text: str) -> str:
    """Equal for all the spellings of one variable."""
    if text.isascii() and text.isalnum():
        return text.lower()
    return _without_underscores(usual_spelling(text)).translate(_LOOK_ALIKES).casefold()


def _without_underscores(text: str) -> str:
    # x1_12 and x11_2 differ, and so do a_bc and ab_c.
    return re.sub(r"(?<=[^\W\d_])_(?=\d)|(?<=^[^\W\d_])_(?=[^\W\d_]\d*$)", "", text)


class Names:
    """The variables met so far. A quoted name is taken letter for letter."""

    def __init__(self, notes: list[str], known: Iterable[str] = ()) -> None:
        self._notes = notes
        self._by_text = {name: name for name in known}
        self._by_identity = {identity(name): name for name in self._by_text if name}
        self._bracketed: dict[str, Token] = {}

    def resolve(self, token: Token) -> str:
        if token.quoted:
            return token.text
        if token.text not in self._by_text:
            self._by_text[token.text] = self._first_meeting(token)
        return self._by_text[token.text]

    def _first_meeting(self, token: Token) -> str:
        spelling = usual_spelling(token.text)
        name = self._by_identity.setdefault(identity(token.text), spelling)
        if "(" in token.text:
            self._bracketed.setdefault(token.text.partition("(")[0], token)
        if len({_without_underscores(text).translate(_LOOK_ALIKES) for text in (name, spelling)}) > 1:
            self._notes.append(
                f"{clipped(spelling)} and {clipped(name)} were read as one variable. "
                "If they are two, give them names that differ in more than case."
            )
        return name

    def refuse_doubtful_brackets(self, variables: Iterable[str]) -> None:
        """`x(2)` is the variable x2, unless x is a variable too."""
        for name in variables:
            if token := self._bracketed.get(name):
                raise Fault(
                    f"{clipped(token.text)} could be a variable or a multiple of {clipped(name)}. "
                    "Write a coefficient in front of its variable, and a space before a remark.",
                    token.offset,
                )
