"""From a file's name to its bytes, and from bytes to text."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from ..errors import ParseError, SimplexError
from .limits import MAX_BYTES, TOO_LARGE

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FILES = {
    b"%PDF": "a PDF. Copy the problem out of it and paste the text",
    b"{\\rtf": "rich text. Save it as plain text",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV",
    b"BZh9": "compressed with bzip2. Unpack it first",
    b"\xfd7zXZ": "compressed with xz. Unpack it first",
    b"\x89PNG": "a picture, which is a binary file. Type the problem as text",
    b"\xff\xd8\xff": "a picture, which is a binary file. Type the problem as text",
}
_CONTROLS = [chr(code) for code in (*range(8), *range(0x0E, 0x1A), *range(0x1C, 0x20))]
_MOST_GUESSES = 6


def file_bytes(name: str) -> bytes:
    if "\n" in name or (not _exists(name) and re.search(r"(?i)\bm(?:ax|in).*[<>]=", name[:1000])):
        raise SimplexError("That is a problem, not the name of a file. Use sw.parse for text.")
    try:
        path = Path(name).expanduser()
        if path.is_dir():
            raise SimplexError(f"{name or '.'} is a folder. Give the name of a file in it.")
        with path.open("rb") as stream:
            return _up_to_limit(stream)
    except FileNotFoundError:
        where = "" if path.is_absolute() else f" in {Path.cwd()}"
        raise SimplexError(f"File not found: there is no {name}{where}.") from None
    except (OSError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise SimplexError(f"Cannot open {name}: {reason.lower().rstrip('.')}.") from None
    except ValueError as error:
        if isinstance(error, SimplexError):
            raise
        raise SimplexError(f"{name!r} cannot be the name of a file.") from None


def _up_to_limit(stream: io.BufferedIOBase) -> bytes:
    """Stops just past the limit. It reads in blocks, as one read would first allocate the whole limit."""
    content = bytearray()
    while len(content) <= MAX_BYTES and (block := stream.read(1 << 16)):
        content += block
    return bytes(content)


def _exists(name: str) -> bool:
    try:
        return Path(name).exists()
    except (OSError, ValueError):
        return False


def unpacked(data: bytes, name: str) -> bytes:
    if len(data) > MAX_BYTES:
        raise ParseError(f"{name} is too large: it {TOO_LARGE}.")
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            data = _up_to_limit(stream)
    except (OSError, EOFError, zlib.error):
        raise ParseError(f"{name} is a damaged or incomplete gzip file. Fetch it again.") from None
    if len(data) > MAX_BYTES:
        raise ParseError(f"{name} is too large: once unpacked, it {TOO_LARGE}.")
    return data


def readings(data: bytes, name: str) -> Iterator[tuple[str, str | None]]:
    """The text, likeliest first, each with the name of its encoding if that is a guess."""
    for start, description in _OTHER_FILES.items():
        if data.startswith(start):
            raise ParseError(f"{name} is {description}.")
    text = _unicode(data, name)
    content = data.decode("latin-1") if text is None else text
    if any(control in content for control in _CONTROLS):
        raise ParseError(f"{name} is a binary file, not text. Give an MPS, LP, CSV, xlsx or text file.")
    if text is not None:
        if not text.strip("\ufeff \t\r\n"):
            raise ParseError(f"{name} is empty.")
        yield text, None
        return
    seen: set[str] = set()
    for encoding in _code_pages(data.removeprefix(codecs.BOM_UTF8)):
        text = data.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace")
        if text not in seen and len(seen) < _MOST_GUESSES:
            seen.add(text)
            yield text, encoding


def _unicode(data: bytes, name: str) -> str | None:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            raise ParseError(f"{name} is a binary file, or {encoding.upper()} text that is damaged.") from None
    # Without a mark, UTF-16 shows itself by a zero in every other byte of ASCII.
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    encoding = "utf-8"
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        # Old editors end a file with Ctrl-Z.
        return data.decode(encoding).removesuffix("\x1a")
    except UnicodeDecodeError:
        return None


def _code_pages(data: bytes) -> Iterator[str]:
    """A problem has too few letters for statistics alone, so telling signs come first."""
    if re.search(rb"(?<![a-z\x80-\xff])[\xf5\xd5]\d", data):  # Cyrillic х1
        yield "cp1251"
    if re.search(rb" [\xb2\xb3] ", data):  # ≤ and ≥
        yield "mac_roman"
    if re.search(rb" [\xf2\xf3] ", data):
        yield "cp437"
    if not re.search(rb"[\x80-\xff]{3}", data):
        yield "cp1252"
    from charset_normalizer import from_bytes

    yield from (match.encoding for match in list(from_bytes(data[:100_000]))[:2])
    yield from ("gb18030", "cp932", "cp1252", "mac_roman", "cp437")
