"""Colours. The hues are those of Okabe and Ito, which stay apart under every common colour blindness."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.rules import check_option


class Theme(NamedTuple):
    paper: str
    ink: str
    muted: str
    grid: str
    region: str
    outline: str
    path: str
    # Steps whose basic solution is not feasible.
    outside: str
    objective: str
    # The edge that the entering variable would follow.
    lit: str

    @property
    def series(self) -> tuple[str, ...]:
        """One colour for each rule of a comparison."""
        return self.path, self.objective, self.outside, self.ink


_THEMES = {
    "light": Theme(
        "#ffffff", "#1a1a1a", "#5c6670", "#e8ebee", "#56b4e9", "#0072b2", "#c85200", "#a6487d", "#007a59", "#f0b400"
    ),
    "dark": Theme(
        "#1e1e1e", "#f2f2f2", "#aab3bc", "#323538", "#3d9bd6", "#6cc0f0", "#ff9147", "#e79cc6", "#3fd1a5", "#f0e442"
    ),
}
REGION_OPACITY = 0.28


def theme_named(name: str) -> Theme:
    check_option("theme", name, _THEMES)
    return _THEMES[name]


def faded(colour: str, opacity: float) -> str:
    return f"{colour[:7]}{round(opacity * 255):02x}"
