"""Writing a file so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import secrets
import shutil
from pathlib import Path

from .errors import SimplexError


def require_place_for(path: Path) -> None:
    if os.path.isdir(path):
        raise SimplexError(f"{path} is a folder. Give a file name.")
    if not os.path.isdir(path.parent):
        raise SimplexError(f"Cannot write {path}: there is no folder {path.parent}.")


def write_atomically(path: Path, content: bytes) -> None:
    require_place_for(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise SimplexError(f"Cannot write {path}: {error.strerror}.") from error
    finally:
        draft.unlink(missing_ok=True)
