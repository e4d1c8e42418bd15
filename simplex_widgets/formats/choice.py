"""Which reader gets a text. Content decides, and a file's suffix settles what content leaves open."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from itertools import islice

from ..engine.problem import LinearProgram
from ..errors import ParseError
from .faults import Fault, Unsupported, clipped, listed
from .limits import MAX_BYTES, TOO_LARGE

_READERS = {
    "typed": ("typed.reader", "read_typed"),
    "mps": ("mps", "read_mps"),
    "cplex": ("cplex", "read_cplex"),
    "lp_solve": ("lp_solve", "read_lp_solve"),
    "table": ("tables", "read_table"),
}
# Patterns stay text until they are used: most inputs need few of them.
_FILE_NAME = r"(?i)[^\n<=>;]{1,300}\.(?:mps|lp|txt|csv|tsv|xlsx?|tex|ltx|md|gz|json)"
_MPS_SECTION = r"(?i)\n[ \t]*+(?:ROWS|COLUMNS|ENDATA)[ \t]*+(?=\n)"
_CPLEX_START = (
    r"(?i)(?P<comment>(?:\s*+\\(?![a-z]+[{ ]|[\[(]).*+)*+)\s*+m(?:ax|in)(?:imi[sz]e|imum)?\b"
    r"(?P<alone>[ \t]*+(?:\\.*+)?\n)?(?:\s*+\\.*+)*+\s*+(?P<label>[^\s:=+-]++[ \t]*+:)?"
)
_CPLEX_ROWS = r"(?im)^[ \t]*+(?:subject[ \t]++to|such[ \t]++that|st\.?|s\.t\.)(?!\S)"
_CPLEX_LATER = r"(?im)^[ \t]*+(?:bounds?|generals?|binary|binaries|semi-continuous|sos)[ \t]*+$"
_LABELLED_FLOOR = r":\s*+(?:\w++\s*+>=?\s*+-|-[\d.]++\s*+<)"
_C_COMMENT = r"/\*(?s:.*?)(?:\*/|\Z)|//.*"
_RELATION_CELL = r"(?m)[,;\t|][ \"']*+(?:[<>=]{1,2}|[≤≥⩽⩾≦≧])[ \"]*+(?:[,;\t|]|$)"
_DIRECTION_CELL = r"(?im)\bm(?:ax|in)[^\n,;\t|]{0,40}+[,;\t|]|[,;\t|][ \"]*+m(?:ax|in)"


def prepared(text: str) -> str:
    """With one kind of line end and no byte-order mark."""
    if len(text) > MAX_BYTES:
        raise ParseError(f"The text {TOO_LARGE}.")
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def from_text(text: str) -> LinearProgram:
    name = text.strip()
    if not name:
        raise ParseError("The text is empty. Write a problem such as: max 3x + 5y; x + y <= 4")
    if re.fullmatch(_FILE_NAME, name) and not re.match(r"(?i)m(?:ax|in)\w* .*\+", name):
        raise ParseError(
            f"'{clipped(name)}' looks like a file name, but a string is read as the problem itself. "
            f"Use sw.read({name!r}), or pass a pathlib.Path."
        )
    return _read(text, "")


def from_bytes(data: bytes, name: str) -> LinearProgram:
    from .decoding import readings, unpacked

    data = unpacked(data, name)
    if data.startswith(b"PK\x03\x04"):
        from .spreadsheets import read_workbook

        return read_workbook(data, name)
    suffix = name.lower().removesuffix(".gz").rpartition(".")[2]
    errors = []
    for text, guessed in readings(data, name):
        try:
            problem = _read(text, suffix)
        except ParseError as error:
            errors.append((error, guessed))
            continue
        if not guessed or not _shows_encoding(problem):
            return problem
        note = f"{name} is not UTF-8, and was read as {guessed}. If a name looks wrong, save it as UTF-8."
        return replace(problem, notes=(*problem.notes, note))
    first, guessed = errors[0]
    advice = f" (The file is not UTF-8, and was read as {guessed}. Try saving it as UTF-8.)"
    garbled = guessed and not first.excerpt.isascii()
    raise ParseError(first.message + (advice if garbled else ""), first.line, first.column, first.excerpt)


def _shows_encoding(problem: LinearProgram) -> bool:
    """Whether a wrong guess at the encoding could be hiding in a name."""
    return not all(name.isascii() for name in (*problem.variables, *(row.name for row in problem.constraints)))


def _read(text: str, suffix: str) -> LinearProgram:
    text = prepared(text)
    faults = []
    candidates = _candidates(text, suffix)
    for kind in candidates:
        module, function = _READERS[kind]
        reader: Callable[[str], LinearProgram] = getattr(import_module(f".{module}", __package__), function)
        try:
            problem = reader(text)
            return _with_sign_note(problem, text, candidates) if kind == "typed" else problem
        except Unsupported as fault:
            raise fault.located(text) from None
        except Fault as fault:
            faults.append((kind, fault))
    # A table is only tried when it looks like one. Otherwise the reader that got furthest knows best.
    _, best = max(faults, key=lambda item: (item[0] == "table", item[1].offset or 0))
    raise best.located(text)


def _with_sign_note(problem: LinearProgram, text: str, candidates: list[str]) -> LinearProgram:
    """Typed text lets the row `x >= -5` free x, and solvers do not. Text that looks like theirs is told so."""
    if "cplex" not in candidates and not ("lp_solve" in candidates and re.search(_LABELLED_FLOOR, text)):
        return problem
    free = {name for name, (lower, _) in zip(problem.variables, problem.bounds, strict=True) if lower is None}
    floors = [row for row in problem.constraints if len(row.terms) == 1 and row.lower is not None and row.lower < 0]
    names = [row.terms[0][0] for row in floors if row.terms[0][0] in free]
    if not names:
        return problem
    note = f"This was read as typed text, so {listed(names)} may be negative. In a solver's file, a row keeps it >= 0."
    return replace(problem, notes=(*problem.notes, note))


def _candidates(text: str, suffix: str) -> list[str]:
    """The formats to try, in order."""
    mps_sections = len(list(islice(re.finditer(_MPS_SECTION, f"\n{text}\n"), 2)))
    if mps_sections > 1 or (suffix == "mps" and (mps_sections or re.match(r"(?:\*.*+\n|\s)*+NAME\b", text))):
        return ["mps"]
    if (re.search(_RELATION_CELL, text) and re.search(_DIRECTION_CELL, text)) or suffix in ("csv", "tsv"):
        from .tables import is_table

        if is_table(text):
            return ["table"]
        if suffix in ("csv", "tsv") and not re.search(r"[^\W\d]\w{0,40}+ *+(?:[<>≤≥]|=+ *+\d)", text):
            return ["typed", "table"]
    return _cplex_candidates(text, suffix) or _lp_solve_candidates(text, suffix) or ["typed"]


def _cplex_candidates(text: str, suffix: str) -> list[str]:
    start = re.match(_CPLEX_START, text)
    if not start:
        return []
    ended = bool(re.search(r"(?im)^[ \t]*+end[ \t]*+$", text))
    has_rows, has_later = bool(re.search(_CPLEX_ROWS, text)), bool(re.search(_CPLEX_LATER, text))
    marked = bool(start["comment"] or start["label"])
    if start["alone"] and ended and (has_rows or has_later) and (marked or has_later):
        # A student may lay a problem out like this too, but gives the objective no label.
        return ["cplex"] if marked and suffix == "lp" else ["cplex", "typed"]
    if suffix == "lp" and (has_rows or has_later or ended) and (ended or marked or has_later):
        return ["cplex", "typed"]
    return ["typed", "cplex"] if has_rows and (ended or start["comment"]) else []


def _lp_solve_candidates(text: str, suffix: str) -> list[str]:
    bare = re.sub(_C_COMMENT, " ", text).strip()
    if not bare.endswith(";"):
        return []
    if re.match(r"(?i)m(?:ax|in)(?:imi[sz]e)?\s*+:", bare):
        certain = suffix == "lp" or "/*" in text or re.search(r"1[eE]\+?0?30\b", bare)
        return ["lp_solve", "typed"] if certain else ["typed", "lp_solve"]
    return ["lp_solve"] if suffix == "lp" and not re.search(r"(?i)max|min|макс|мин", bare) else []
