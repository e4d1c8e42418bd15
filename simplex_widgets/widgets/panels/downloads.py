"""Downloading the walk as slides, a handout or a file to reopen."""

from __future__ import annotations

import copy

from ... import exports
from ...engine.storage import walk_to_bytes
from ...notation import html
from ..exploration import RUN_PIVOTS
from .panel import Context, Panel, errors_shown_in

_MOST_LATEX_CELLS = 600
_FORMATS = [
    ("Web slides (.html)", "simplex.html"),
    ("PDF slides", "simplex.pdf"),
    ("PowerPoint", "simplex.pptx"),
    ("Beamer slides (.tex)", "simplex.tex"),
    ("LaTeX handout (.tex)", "handout.tex"),
    ("Markdown handout", "simplex.md"),
    ("Animation (.gif)", "simplex.gif"),
    ("This walk, to reopen (.json)", "walk.json"),
]
_PACES = [
    ("Every stage of a pivot", "detailed"),
    ("One slide a pivot", "brief"),
    ("Questions to the class", "questions"),
]


class DownloadPanel(Panel):
    title = "Export"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        kit = self.kit
        self.format, self.pace = kit.dropdown("Format", _FORMATS), kit.dropdown("Pace", _PACES)
        self.finish = kit.checkbox("Finish the walk by the rule", value=True)
        self.message, self.latex = kit.html(), kit.html(classes="sw-scroll")
        download = kit.button("Download", self._download, classes="sw-main")
        self.widget = kit.stack(kit.row(self.format, self.pace, self.finish, download), self.message, self.latex)

    def update(self) -> None:
        tableau = self.state.walk.tableau
        small = len(tableau.rows) * len(tableau.visible) <= _MOST_LATEX_CELLS
        source = html.as_text(tableau.to_latex(notation=self.state.book.name)) if small else ""
        self.latex.value = source and f"<details><summary>This tableau as LaTeX</summary><pre>{source}</pre></details>"

    def _download(self) -> None:
        walk, name = self.state.walk, self.format.value
        with errors_shown_in(self.message):
            if name.endswith(".json"):
                data = walk_to_bytes(walk)
            else:
                name, data = exports.bundle(
                    copy.copy(walk).run(limit=RUN_PIVOTS, progress=False) if self.finish.value else walk,
                    name,
                    notation=self.state.book.name,
                    pace=self.pace.value,
                    style="article" if name.startswith("handout") else "slides",
                )
            self.message.value = f"<p>{self.context.board.download(name, data)}</p>"
