"""Beamer, the article, and the LaTeX of one tableau."""

from dataclasses import replace
from itertools import groupby

import pytest

import simplex_widgets as sw
from simplex_widgets.notation import latex
from simplex_widgets.teaching.conventions import CONVENTIONS
from simplex_widgets.teaching.phrases import linear, phrase, symbol


@pytest.mark.parametrize("style", ["slides", "article"])
def test_it_compiles_with_the_engines_numbers(
    tmp_path, walk, style, compiled, pdf_pages, words_off_the_page, latex_tableaux, engine_tableaux
):
    path = sw.export(walk, tmp_path / "lecture.tex", style=style)
    source, pdf = path.read_text(encoding="utf-8"), compiled(path)
    assert [tableau for tableau, _ in groupby(latex_tableaux(source))] == engine_tableaux(walk)
    assert "The proof" in pdf_pages(pdf)[-1]
    assert words_off_the_page(pdf) == []
    if style == "slides":
        assert len(pdf_pages(pdf)) == 6 + 4 * walk.position
        assert source.count(r"\only<4>") == walk.position


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        (sw.examples.dual_start, {"method": "dual", "notation": "dictionary"}),
        (sw.examples.two_phase, {"method": "revised", "style": "article"}),
        (sw.examples.infeasible, {"method": "auxiliary", "notation": "row-zero"}),
        ("max α + 2y; -1 <= α - y <= 2; y free", {"notation": "cj-zj", "style": "article"}),
    ],
)
def test_other_notations_and_verdicts_compile(tmp_path, problem, options, compiled, pdf_pages):
    path = sw.export(problem, tmp_path / "lecture.tex", pace="brief", **options)
    assert sw.solve(problem).status.capitalize() in "".join(pdf_pages(compiled(path)))


@pytest.mark.parametrize("style", ["slides", "article"])
def test_names_are_text(tmp_path, awkward_names, style, compiled, pdf_pages):
    first, second, third = awkward_names.constraints
    problem = replace(awkward_names, constraints=(first, second, replace(third, name="[труд] a--b \\input{x} #~^")))
    path = sw.export(problem, tmp_path / "50% R&D.tex", style=style, pace="brief", title="Żak Ελλάδα 100%")
    text = "".join("".join(pdf_pages(compiled(path.rename(tmp_path / "moved.tex")))).split())
    for name in ("R&D_50%", "<b>enters", "$xenters", '"><i>', "труд", "a--b\\input{x}#~^", "Żak", "Ελλάδα", "100%"):
        assert name in text


def test_one_tableau_gives_its_own_latex(walk, latex_tableaux, engine_tableaux):
    assert latex_tableaux(walk.tableau.to_latex()) == engine_tableaux(walk)[-1:]


def test_one_tableau_needs_only_amsmath(tmp_path, awkward_names, compiled, pdf_pages):
    tableaux = [sw.Walk(awkward_names).run().tableau, sw.Walk(sw.examples.two_phase, method="big-m").tableau]
    formulas = [rf"\[{tableau.to_latex(notation=name)}\]" for tableau in tableaux for name in CONVENTIONS]
    path = tmp_path / "notes.tex"
    path.write_text(
        "\n".join([r"\documentclass{article}\usepackage{amsmath}\setlength{\textwidth}{18cm}", r"\begin{document}"])
        + "\n\n".join(["", *formulas, r"\end{document}"]),
        encoding="utf-8",
    )
    assert "".join(pdf_pages(compiled(path))).replace(" ", "").count("<b>") >= len(CONVENTIONS)


def test_a_minus_after_a_word_is_not_the_sign_of_a_number():
    one, two = phrase(1, 2)
    assert latex.prose(linear([(one, symbol("wood")), (-two, symbol("x"))])) == "wood $-$ $2x$"
    assert latex.prose(linear([(one, symbol("y")), (-two, symbol("x"))])) == "$y-2x$"
