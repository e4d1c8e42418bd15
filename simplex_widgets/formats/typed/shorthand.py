"""The many ways to speak of single variables, brought to the grammar's one: names, relations, keywords."""

from __future__ import annotations

from dataclasses import replace

from .signs import EVERY, OTHERS
from .tokens import Token, has, shape

_LIST_KINDS = ("NAME", "COMMA", "DOTS")
_SHORTHAND_KINDS = ("KIND", "ALL", "OTHERS", "FILLER", "COMMA", "DOTS", "FROM")


def spelled_out(tokens: list[Token]) -> list[Token]:
    if not tokens or (not has(tokens, *_SHORTHAND_KINDS) and tokens[0].text.lower() not in ("variables", "sub", "slb")):
        return tokens
    fillers = ("FILLER",) if has(tokens, "RELATION") else ("FILLER", "COLON")
    tokens = _with_all_as_name([token for token in tokens if token.kind not in fillers] or tokens)
    tokens = _with_keyword_last(_with_relations(tokens))
    return _with_plain_list(tokens)


def _as(token: Token, kind: str, value: str) -> Token:
    return replace(token, kind=kind, value=value)


def _with_all_as_name(tokens: list[Token]) -> list[Token]:
    """`all variables >= 0`; in `all x >= 0` and `x, y all >= 0` the word adds nothing."""
    if all(token.kind in ("KIND", "COMMA") for token in tokens):
        tokens = [replace(tokens[0], kind="ALL"), *tokens]
    if has(tokens, "NAME"):
        return [token for token in tokens if token.kind != "ALL"]
    names = {"ALL": EVERY, "OTHERS": OTHERS}
    return [replace(t, kind="NAME", text=names[t.kind], quoted=True) if t.kind in names else t for t in tokens]


def _with_relations(tokens: list[Token]) -> list[Token]:
    """`x ∈ [0, 4]`, and LINDO's `SUB x 4` and `SLB x 1`."""
    kinds = shape(tokens)
    if "FROM" in kinds and "UNTIL" in kinds:
        start, middle = kinds.index("FROM"), kinds.index("UNTIL")
        at_most = _as(tokens[start], "RELATION", "<=")
        return [*tokens[start + 1 : middle], at_most, *tokens[:start], at_most, *tokens[middle + 1 :]]
    relation = {"SUB": "<=", "SLB": ">="}.get(tokens[0].text.upper())
    if relation and kinds[:2] == ("NAME", "NAME") and "RELATION" not in kinds:
        return [tokens[1], _as(tokens[0], "RELATION", relation), *tokens[2:]]
    return tokens


def _with_keyword_last(tokens: list[Token]) -> list[Token]:
    """`free x y`, `int: x, y`, `FREE(x)` and `variables x2, x1`."""
    first, rest = tokens[0], [token for token in tokens[1:] if token.kind not in ("COLON", "OPEN", "CLOSE")]
    if first.text.lower() == "variables" and not first.quoted and has(rest[:1], "NAME"):
        first = _as(first, "KIND", "listed")
    if first.kind != "KIND" or not rest:
        return tokens
    if has(rest, "RELATION"):
        return [*tokens[1:], first]
    listed: list[Token] = []
    for token in rest:
        if token.kind == "NAME" and has(listed[-1:], "NAME"):
            listed.append(_as(token, "COMMA", ","))
        listed.append(token)
    return [*listed, first]


def _with_plain_list(tokens: list[Token]) -> list[Token]:
    """`(x, y) >= 0`, `x1 ... x5`, `x1,2,3` and `x >= 0, integer`."""
    kinds = shape(tokens)
    if kinds[0] == "OPEN" and "CLOSE" in kinds:
        end = kinds.index("CLOSE")
        if "COMMA" in kinds[:end] and all(kind in _LIST_KINDS for kind in kinds[1:end]):
            tokens = tokens[1:end] + tokens[end + 1 :]
    result: list[Token] = []
    for token in tokens:
        if token.kind in ("KIND", "COMMA") and has(result[-1:], "COMMA"):
            result.pop()
        if shape([*result[-1:], token]) in (("NAME", "DOTS"), ("DOTS", "NAME")):
            result.append(_as(token, "COMMA", ","))
        if token.kind == "NUMBER" and not token.spaced and shape(result[-2:]) == ("NAME", "COMMA"):
            stem = result[-2].text.rstrip("0123456789")
            if stem != result[-2].text and token.text.replace(",", "").isdigit():
                comma = result.pop()
                for index in token.text.split(","):
                    result += [comma, replace(token, kind="NAME", text=stem + index)]
                continue
        result.append(token)
    return result
