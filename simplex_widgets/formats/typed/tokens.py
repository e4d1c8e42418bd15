"""Normalised text cut into tokens."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..draft import RELATIONS
from ..faults import Fault
from ..limits import MAX_NESTING, TOO_DEEP
from .normalize import QUOTED, Normalized
from .words import PHRASE_STARTS, PHRASES, SHORT_ANDS, WORDS, Keyword, folded


@dataclass(slots=True)
class Token:
    kind: str
    # As typed, after normalising. `value` is what it means: a relation's usual spelling, a keyword's sense.
    text: str
    value: str
    offset: int
    spaced: bool
    english: bool = True
    quoted: bool = False


OPERANDS = ("NAME", "NUMBER", "CLOSE", "INFINITY")
OPERATORS = ("SIGN", "TIMES", "OVER", "RELATION")

# Vowel signs and accents belong to a word, though \w leaves them out.
_MARKS = "\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0981-\u0df3\u0e31-\u0ecd\u102b-\u103e\u17b6-\u17d3"
_WORD = rf"[^\W\d][\w{_MARKS}]*+"
_TOKEN = re.compile(
    rf"""\ *+(?:
      (?P<NAME>{_WORD}(?:\[\w+(?:,\ ?\w+)*+\]|\(\d+(?:,\ ?\d+)*+\))*+'*+(?:\^(?:[+-](?![\w(.])|\{{[+-]\}}))?)
    | (?P<NUMBER>(?:[1-9]\d{{0,2}}(?:['_\ ]\d{{3}}(?!\d))++|\d++|(?=\.\d))(?:[.,]\d++)*+
                 (?:\.(?=[^\W\d]|[eE]))?(?:[eE][+-]?\d++)?)
    | (?P<ARROW>→|-{{1,2}}>|=>(?=\ *+(?i:max|min)\b))
    | (?P<SIGN>[+-])
    | (?P<UNEQUAL>!=|<>|=/=|/=)
    | (?P<RELATION>[<>]\ ?=|=[<>=]?|[<>])
    | (?P<NEWLINE>\n) | (?P<SEMICOLON>;) | (?P<COMMA>,) | (?P<COLON>:(?!=))
    | (?P<OPEN>[(\[{{]) | (?P<CLOSE>[)\]}}])
    | (?P<TIMES>\*) | (?P<OVER>/) | (?P<POWER>\^)
    | (?P<DOTS>\.(?:\.|\ \.(?!\d))++) | (?P<POINT>\.) | (?P<INFINITY>∞) | (?P<BULLET>•)
    | (?P<OTHER>:=|\\[A-Za-z]+|[^\ ])
    )""",
    re.VERBOSE,
)
_NEXT_WORD = re.compile(rf"(\. ?|/|-| ++)({_WORD})")
_SET = re.compile(
    r" *+(?:∈|in\b) *+(?:(?P<binary>\{ *+0 *+[,;] *+1 *+\}|B\b)(?:\^\{?\w+\}?)?"
    r"|(?P<letter>[RZN])(?P<marks>(?: ?[_^]\{? ?(?:>= ?0|[\w+-]+) ?\}?|\+|>=0)*+)(?!\w)"
    r"|(?P<interval>(?=[\[(])))"
)
_INTERVAL = re.compile(r"[\[(]([^\[\]()\n;]{1,80})(?:;|,(?= )|,(?=[^,;]*?[\])]))([^\[\]()\n;]{1,80})[\])]")
_GENERIC = re.compile(r"[^\W\d]\w*?[_\[]([a-z])(?:[_,]?([a-z]))?\]?|[^\W\d]([ijk])([ijk])?")
_EVERY = r"(?:for +(?:all|each|every)|for|∀|para +todo|para|pour +tout|pour|für +alle|für|per +ogni|per)"
_INDEX = re.compile(
    rf"[ ,;]{{0,40}}+\(? *+(?P<every>(?:{_EVERY}|and) *+)?"
    r"(?:(?P<low>\d+) *+<= *+(?P<between>[a-z]) *+<= *+(?P<high>\w+)"
    r"|(?P<letter>[a-z])\b(?: *+(?:=|∈|in\b) *+\{? *+(?P<values>\d+(?:[ ,;]*+(?:\.{2,}|:|to\b|-)[ ,;]*+\w+"
    r"| *+[,;] *+\d++(?! *+[^\W\d]\w* *+[-+<>]| *+[<>])){0,99}+) *+\}?)?)(?! *+[-+*<>=])(?: *+\))?"
)
_GLUED_DIRECTION = r"(?im)^ *+(?:(m(?:ax|in))_?(?=\d|[a-z] *+[=(])|([a-z])_?(m(?:ax|in))(?= *+=))"


def generic_letters(name: str) -> str:
    """The index letters of a name such as `x_i` or `xij`, which may stand for many variables."""
    match = _GENERIC.fullmatch(name) if len(name) < 40 else None
    return "".join(match.groups("")) if match else ""


def tokenize(source: Normalized) -> list[Token]:
    tokens = _Scanner(source).run()
    # `maxz = ...` is an objective only when there is no other: `mint = 3` is a fine constraint.
    if not any(token.kind == "DIRECTION" for token in tokens) and source.traced.replace(
        _GLUED_DIRECTION, [1, 3, " ", 2]
    ):
        tokens = _Scanner(source).run()
    return _without_system_braces(tokens)


class _Scanner:
    def __init__(self, source: Normalized) -> None:
        self.source = source
        self.text = source.traced.text
        self.tokens: list[Token] = []
        self.index_letters: set[str] = set()

    def run(self) -> list[Token]:
        position = 0
        while match := _TOKEN.match(self.text, position):
            position = self._index_clause(position) or self._membership(match) or self._token(match)
        self._add("NEWLINE", len(self.text), len(self.text))
        _keep_variables_named_like_keywords(self.tokens)
        _mark_short_ands(self.tokens)
        return self.tokens

    def _add(self, kind: str, start: int, end: int, value: str | None = None) -> Token:
        text = self.text[start:end]
        spaced = self.text[start - 1 : start] == " "
        token = Token(kind, text, text if value is None else value, self.source.traced.offsets[start], spaced)
        self.tokens.append(token)
        return token

    def _token(self, match: re.Match[str]) -> int:
        kind = match.lastgroup or "OTHER"
        start, end = match.span(kind)
        keyword = None
        if kind == "NAME":
            keyword, end = self._keyword(start, end)
        token = self._add(kind, start, end)
        if keyword:
            token.kind, token.value, token.english = keyword
        elif kind == "NAME":
            self.index_letters.update(generic_letters(token.text))
        elif kind == "RELATION" or token.text == ":=":
            token.kind, token.value = "RELATION", RELATIONS[token.text.replace(" ", "").lstrip(":")]
        elif token.text == QUOTED and token.offset in self.source.quoted:
            token.kind, token.quoted = "NAME", True
            token.text = token.value = self.source.quoted[token.offset]
        return end

    def _keyword(self, start: int, end: int) -> tuple[Keyword | None, int]:
        """The longest keyword that starts with this word, and its end."""
        words: tuple[str, ...] = (folded(self.text[start:end]),)
        found = WORDS.get(words[0]), end
        while words in PHRASE_STARTS and (match := _NEXT_WORD.match(self.text, end)):
            # Single letters make a phrase only with points: s-t is a difference.
            if len(words[-1]) == 1 and len(words) == 1 and match[1][0] not in "./":
                break
            words, end = (*words, folded(match[2])), match.end()
            if words in PHRASES:
                found = PHRASES[words], end
        keyword, end = found
        if keyword and self.text[end : end + 1] == "." and self.text[end : end + 2] != "..":
            # The point of `s.t.` or `max.`, but not that of `max.5x`.
            end += "." in self.text[start:end] or not self.text[end + 1 : end + 2].isdigit()
        return keyword, end

    def _index_clause(self, position: int) -> int:
        """`i = 1, ..., 5` or `for all j`, after a name with that index. Its value is like `i=1...5`."""
        if not self.index_letters or self.tokens[-1].kind in (*OPERATORS, "COLON", "OPEN", "DIRECTION"):
            return 0
        match = _INDEX.match(self.text, position)
        if not match or (letter := match["letter"] or match["between"]) not in self.index_letters:
            return 0
        values = f"{match['low']}...{match['high']}" if match["between"] else match["values"] or ""
        if not (values or match["every"] or self.tokens[-1].kind == "INDEX"):
            return 0
        self._add("INDEX", match.start("letter" if match["letter"] else "low"), match.end(), f"{letter}={values}")
        return match.end()

    def _membership(self, word: re.Match[str]) -> int:
        """`∈ R`, `∈ Z_+`, `∈ {0, 1}` or `∈ [0, 4]`, as the keywords or relations that say the same."""
        start = word.start(word.lastgroup or 0)
        if word[0].strip() not in ("∈", "in") or not (match := _SET.match(self.text, start)):
            return 0
        if match["interval"] is not None:
            return self._interval(start, match.end())
        marks = match["marks"] or ""
        kinds = ["binary"] if match["binary"] else ["real"] if match["letter"] == "R" else ["integer"]
        if "+" in marks or ">=" in marks or match["letter"] == "N":
            kinds.append("nonnegative")
        elif "-" in marks:
            kinds.append("nonpositive")
        for kind in kinds:
            self._add("KIND", start, match.end(), kind)
        return match.end()

    def _interval(self, start: int, position: int) -> int:
        match = _INTERVAL.match(self.text, position)
        if not match:
            return 0
        for group, kind in ((1, "FROM"), (2, "UNTIL")):
            self._add(kind, start, start + 1)
            inner = match.start(group)
            while piece := _TOKEN.match(self.text, inner, match.end(group)):
                inner = self._token(piece)
        return match.end()


def _keep_variables_named_like_keywords(tokens: list[Token]) -> None:
    """A word that is anywhere added, multiplied or compared is a variable everywhere: `3 st + 2 end`."""
    kinds = ["NEWLINE", "NEWLINE", *(token.kind for token in tokens)]
    variables = set()
    for index, token in enumerate(tokens[:-1]):
        if token.kind not in ("HEADING", "KIND", "AND", "ALL", "FILLER", "INFINITY") or not token.text.isalpha():
            continue
        earlier, before, _, after = kinds[index : index + 4]
        if token.kind == "INFINITY":
            as_term = before == "NUMBER" or (before == "SIGN" and earlier in OPERANDS)
        else:
            as_term = (
                (before in ("SIGN", "TIMES") and earlier != "NEWLINE")
                or (before == "NUMBER" and earlier != "RELATION" and after in OPERATORS)
                or (before == "DIRECTION" and after in ("SIGN", "NEWLINE", "SEMICOLON"))
                or (after in ("RELATION", "TIMES", "OVER") and token.kind not in ("ALL", "FILLER"))
            )
        if as_term:
            variables.add(token.text)
    for index, token in enumerate(tokens):
        earlier, before = kinds[index : index + 2]
        summand = token.kind == "DIRECTION" and before == "SIGN" and earlier in OPERANDS
        if summand or (token.text in variables and not token.quoted):
            token.kind, token.value, token.english = "NAME", token.text, True


def _mark_short_ands(tokens: list[Token]) -> None:
    """`x1 >= 0 y x2 >= 0`: between a number and a name, the letter cannot be a variable."""
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if token.text in SHORT_ANDS and token.spaced and not token.quoted and after.kind == "NAME":
            numbered = before.kind == "NAME" and before.text[-1:].isdigit() and after.text[-1:].isdigit()
            if before.text == "0" or numbered:
                token.kind, token.value = "AND", ""


def _without_system_braces(tokens: list[Token]) -> list[Token]:
    """Drop the braces that only gather rows, and the brackets of `(max)`."""
    dropped = set()
    opened: list[tuple[int, int]] = []
    relations = 0
    for index, token in enumerate(tokens):
        relations += token.kind == "RELATION"
        if token.kind == "OPEN":
            opened.append((index, relations))
            if len(opened) > MAX_NESTING:
                raise Fault(TOO_DEEP, token.offset)
        elif token.kind == "CLOSE" and opened:
            start, relations_before = opened.pop()
            gathers = tokens[start].text == "{" and relations > relations_before
            if gathers or (index == start + 2 and tokens[index - 1].kind == "DIRECTION"):
                dropped |= {start, index}
        elif token.kind == "CLOSE" and token.text == "}":
            dropped.add(index)
        elif token.kind == "NEWLINE":
            dropped |= {start for start, _ in opened if tokens[start].text == "{"}
            opened.clear()
    return [token for index, token in enumerate(tokens) if index not in dropped]


def spelled(tokens: list[Token]) -> str:
    """The tokens as text again, for a label or a message."""
    return "".join((" " if token.spaced and index else "") + token.text for index, token in enumerate(tokens))


def has(tokens: list[Token], *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def shape(tokens: list[Token]) -> tuple[str, ...]:
    return tuple(token.kind for token in tokens)


def is_sum(tokens: list[Token]) -> bool:
    """Whether the tokens could be an expression, as opposed to words."""
    previous = "SIGN"
    for token in tokens:
        if token.kind not in ("NAME", "NUMBER", "SIGN", "TIMES", "OVER", "POWER", "OPEN", "CLOSE"):
            return False
        if (previous, token.kind) in (("NAME", "NAME"), ("NAME", "NUMBER"), ("NUMBER", "NUMBER")):
            return False
        previous = token.kind
    return previous in OPERANDS
