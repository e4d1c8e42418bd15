"""What the Beamer deck and the article share. Both need only the packages of a basic TeX Live."""

from __future__ import annotations

import re
from collections.abc import Sequence
from importlib.resources import files

from ..notation import latex
from ..notation.grid import Block, Bullets, Cell, Grid
from . import fonts, painting, palette, typesetting
from .boxes import Placed
from .painting import Page
from .saving import Files, companion_prefix
from .slide import Slide, exhibit_lines

# What pdflatex sets from UTF-8 in its T1 encoding: most Latin letters, and some punctuation.
_BEYOND_PDFLATEX = re.compile("[^\n -~¡-¬®-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’“”„€]+")
_COLOURS = {"heading": palette.HEADING, "accent": palette.ACCENT, "muted": palette.MUTED, "ring": palette.RING}


def template(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def document(name: str, kind: str, body: str) -> Files:
    """The .tex, last, after a small PDF for each word in a script that pdflatex has no font for."""
    words = dict.fromkeys(_BEYOND_PDFLATEX.findall(body))
    fonts.warn_of_missing("".join(words))
    drawn = {word: f"{companion_prefix(name)}-word-{number}.pdf" for number, word in enumerate(words, 1)}
    body = _BEYOND_PDFLATEX.sub(lambda match: rf"\drawnword{{{drawn[match[0]]}}}{{{match[0]}}}", body)
    colours = [
        rf"\definecolor{{{key}}}{{HTML}}{{{code[1:].upper()}}}" for key, code in (_COLOURS | palette.FILLS).items()
    ]
    preamble = template(f"{kind}.tex").replace("%COMMON\n", template("common.tex") + "\n".join(colours) + "\n")
    source = f"{preamble}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"
    return {file: _word_pdf(word) for word, file in drawn.items()} | {name: source.encode()}


def _word_pdf(word: str) -> bytes:
    """Of height 1.3 em, with the baseline 0.3 em from the bottom, as \\drawnword expects."""
    box, size = typesetting.word(word, "roman", palette.INK), 20
    page = Page(max(box.width, 0.1) * size, 1.3 * size, [Placed(0, size, box, size)], [])
    return painting.pdf([page], "", transparent=True)


def exhibit(blocks: Sequence[Block], *, folded: bool) -> str:
    lines = ["\\qquad\n".join(map(_exhibited, line)) for line in exhibit_lines(blocks, folded=folded)]
    return "\\stack{%\n" + " \\\\[0.3em]\n".join(lines) + "}"


def _exhibited(block: Block) -> str:
    if isinstance(block, Grid):
        caption = rf"\color{{muted}}\small {latex.prose(block.caption)} \\" + "\n" if block.caption else ""
        return f"\\stack{{{caption}\\{block.style}grid{{%\n{latex.array(block, _dressed, caption=False)}}}}}"
    assert not isinstance(block, Bullets)
    wraps = typesetting.exhibited(block, typesetting.Pen()).height > 2
    return rf"\parbox[t]{{26em}}{{\raggedright {latex.prose(block.text)}}}" if wraps else latex.prose(block.text)


def _dressed(cell: Cell, content: str) -> str:
    if cell.mark in palette.FILLS:
        return rf"\cellcolor{{{cell.mark}}}" + (rf"\circled{{{content}}}" if cell.mark == "pivot" else content)
    return rf"\{cell.mark}{{{content}}}" if cell.mark and content else content


def commentary(slide: Slide) -> str:
    parts = []
    for block in slide.words:
        if isinstance(block, Bullets):
            parts.append(
                "\n".join(
                    [
                        r"\begin{itemize}",
                        *(rf"\item\relax {latex.prose(item)}" for item in block.items),
                        r"\end{itemize}",
                    ]
                )
            )
        elif not isinstance(block, Grid):
            parts.append(
                rf"\question{{{latex.prose(block.text)}}}" if block.style == "heading" else latex.prose(block.text)
            )
    if slide.operations:
        parts.append("\n".join(rf"\operation{{{latex.prose(operation)}}}" for operation in slide.operations))
    return "\n\n".join(parts)
