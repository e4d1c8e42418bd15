"""Reading and writing problems."""

from __future__ import annotations

import os
from pathlib import Path

from ..engine.problem import LinearProgram
from ..errors import SimplexError
from .plain import read_plain


def parse(text: str) -> LinearProgram:
    """Read a typed problem.

    >>> parse("max 3x1 + 5x2; x1 <= 4; 2x2 <= 12").variables
    ('x1', 'x2')
    """
    return read_plain(text)


def read(path: str | os.PathLike[str]) -> LinearProgram:
    """Read a typed problem from a file."""
    return parse(Path(path).read_text(encoding="utf-8"))


def as_problem(source: object) -> LinearProgram:
    if isinstance(source, str):
        return parse(source)
    if isinstance(source, os.PathLike):
        return read(source)
    raise SimplexError(f"A problem is text, a Path or a LinearProgram, not {type(source).__name__}.")
