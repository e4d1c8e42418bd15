"""Naming the files of an export, and writing all of them or none."""

from __future__ import annotations

import os
import re
import zlib
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from ..errors import SimplexError
from ..files import require_place_for, write_atomically

# Content by file name, in the order to write them.
Files: TypeAlias = dict[str, bytes]


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise SimplexError(f"{path!r} is not the name of a file or folder.")
    return Path(os.path.expanduser(path))


def check_target(path: object) -> Path:
    """Refuses a hopeless path now, rather than after the drawing."""
    target = as_path(path)
    require_place_for(target)
    return target


def companion_prefix(name: str) -> str:
    """How the files beside `name` start: safe in LaTeX and in a link, and different for different names."""
    stem = Path(name).stem
    safe = "-".join(re.findall(r"[A-Za-z0-9_]+", stem))
    return stem if safe == stem else f"{safe}-{zlib.crc32(os.fsencode(stem)):08x}".lstrip("-")


def save_together(folder: Path, files: Files) -> list[Path]:
    """If one file cannot be written, those before it are put back as they were."""
    replaced: dict[Path, bytes | None] = {}
    try:
        for name, content in files.items():
            path = folder / name
            old = path.read_bytes() if path.is_file() else None
            write_atomically(path, content)
            replaced[path] = old
    except BaseException as error:
        _restore(replaced)
        if isinstance(error, OSError):
            raise SimplexError(f"Cannot write {error.filename}: {error.strerror}.") from error
        raise
    return list(replaced)


def _restore(replaced: dict[Path, bytes | None]) -> None:
    # New files go first, which makes room if the disk is full.
    for path, old in sorted(replaced.items(), key=lambda pair: pair[1] is not None):
        with suppress(OSError, SimplexError):
            if old is None:
                path.unlink()
            else:
                write_atomically(path, old)
