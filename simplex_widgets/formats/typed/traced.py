"""Text that can be rewritten and still knows where each character came from."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Sequence

# Literal text, or the number of a group to keep with its own offsets.
Replacement = str | Sequence[str | int]


class Traced:
    def __init__(self, text: str) -> None:
        self.text = text
        # One entry more than the text, for its end.
        self.offsets = array("I", range(len(text) + 1))

    def replace(self, pattern: str, replacement: Replacement | Callable[[re.Match[str]], Replacement]) -> bool:
        """Like `re.sub`. Says whether the pattern was found."""
        pieces: list[str] = []
        offsets = array("I")

        def keep(start: int, end: int) -> None:
            pieces.append(self.text[start:end])
            offsets.extend(self.offsets[start:end])

        position = 0
        for match in re.finditer(pattern, self.text):
            keep(position, match.start())
            position = match.end()
            parts = replacement(match) if callable(replacement) else replacement
            for part in [parts] if isinstance(parts, str) else parts:
                if isinstance(part, str):
                    pieces.append(part)
                    offsets.extend([self.offsets[match.start()]] * len(part))
                elif match[part]:
                    keep(*match.span(part))
        if not pieces:
            return False
        keep(position, len(self.text) + 1)
        self.text, self.offsets = "".join(pieces), offsets
        return True

    def move_to_end(self, pattern: str) -> None:
        """Put the first group of the first match on a line of its own at the end."""
        if match := re.search(pattern, self.text):
            start, end = match.span(1)
            text, offsets = self.text, self.offsets
            self.text = f"{text[:start]}{text[end:]}\n{match[1]}"
            self.offsets = offsets[:start] + offsets[end:] + offsets[start : end + 1]
