"""Phrases and grids as LaTeX that needs only amsmath, and that MathJax and KaTeX read too."""

from __future__ import annotations

from collections.abc import Callable

from ..engine.numbers import fraction_text
from ..teaching.phrases import MINUS, Phrase, Piece, Symbol
from .grid import Cell, Grid

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi "  # noqa: SIM905
        "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        strict=True,
    )
)
# Characters that are set in math mode. Those that LaTeX reserves are here too, because a math-mode escape
# means the same to every engine, and one inside \text does not.
_MATH = {letter: f"\\{name} " for letter, name in _GREEK.items()} | {
    MINUS: "-",
    "+": "+",
    "=": "=",
    "≤": r"\le ",
    "≥": r"\ge ",
    "←": r"\leftarrow ",
    "→": r"\rightarrow ",
    "×": r"\times ",
    "÷": r"\div ",
    "∞": r"\infty ",
    "≈": r"\approx ",
    "…": r"\ldots ",
    "′": r"{}^{\prime}",
    "<": "{<}",
    ">": "{>}",
    "|": r"{\vert}",
    "\\": r"{\backslash}",
    "~": r"{\sim}",
    "^": r"\hat{\ }",
    **{char: f"\\{char}" for char in "&%$#_{}"},
}
_ALIGNS = {"left": "l", "center": "c", "right": "r"}


def math(text: Phrase) -> str:
    """For use inside math mode; words go into \\text."""
    return "".join(map(_piece, text))


def array(grid: Grid, decorate: Callable[[Cell, str], str] | None = None) -> str:
    """A grid as an `array`. Unless `decorate` dresses the cells, the pivot is boxed."""
    gap = r"@{\;}" if grid.style == "equations" and not grid.rules_below else ""
    columns = [_ALIGNS[align] + ("|" if index in grid.rules_after else "") for index, align in enumerate(grid.aligns)]
    lines = [rf"\begin{{array}}{{{gap.join(columns)}}}"]
    for index, row in enumerate(grid.rows):
        cells = [(decorate or _boxed_pivot)(cell, math(cell.content)) for cell in row]
        # Stacked fractions in neighbouring rows would touch.
        end = r" \\[2pt]" + (r" \hline" if index in grid.rules_below else "")
        lines.append("  " + " & ".join(cells) + (end if index < len(grid.rows) - 1 else ""))
    return "\n".join([*lines, r"\end{array}"])


def _boxed_pivot(cell: Cell, content: str) -> str:
    return rf"\boxed{{{content}}}" if cell.mark == "pivot" else content


def _piece(piece: Piece) -> str:
    if isinstance(piece, str):
        return _words(piece)
    if isinstance(piece, Symbol):
        return _symbol(piece)
    top, _, bottom = fraction_text(abs(piece)).partition("/")
    return ("-" if piece < 0 else "") + (rf"\tfrac{{{top}}}{{{bottom}}}" if bottom else top)


def _symbol(name: Symbol) -> str:
    def letters(text: str) -> str:
        return text if text.isascii() and (text.isdigit() or (len(text) == 1 and text.isalpha())) else _words(text)

    raised = name.sup.replace("′", r"\prime ").replace(MINUS, "-")
    return letters(name.stem) + (f"_{{{letters(name.sub)}}}" if name.sub else "") + (f"^{{{raised}}}" if raised else "")


def _words(text: str) -> str:
    parts: list[str] = []
    run = ""
    for char in (*text, ""):
        if char and char not in _MATH:
            run += char if char.isprintable() else " "
            continue
        if run.strip():
            parts.append(rf"\text{{{run.replace('—', '---')}}}")
        elif run and not char and not parts:
            parts.append(r"\,")
        parts.append(_MATH.get(char, ""))
        run = ""
    return "".join(parts)
