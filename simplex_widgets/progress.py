"""A progress bar that appears only once the work has proved long."""

from __future__ import annotations

import time
from typing import Any, Self

PATIENCE_SECONDS = 2.0


class Progress:
    """tqdm has a `delay` of its own, but importing and starting it costs more than a small solve."""

    def __init__(self, label: str, unit: str, *, total: int | None = None, enabled: bool = True) -> None:
        self._options = {"desc": label, "unit": f" {unit}", "total": total}
        self._due = time.monotonic() + PATIENCE_SECONDS if enabled else float("inf")
        self._done = 0
        self._bar: Any = None

    def advance(self) -> None:
        self._done += 1
        if self._bar is not None:
            self._bar.update()
        elif time.monotonic() >= self._due:
            from tqdm import tqdm

            self._bar = tqdm(initial=self._done, leave=False, **self._options)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
