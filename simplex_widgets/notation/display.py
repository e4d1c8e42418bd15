"""How engine objects print and display."""

from __future__ import annotations

from ..engine.certificates import InfeasibilityCertificate, OptimalityCertificate, UnboundednessCertificate
from ..engine.problem import LinearProgram
from ..engine.sensitivity import Sensitivity
from ..engine.solution import Solution
from ..engine.standard_form import StandardForm
from ..engine.step import Step
from ..engine.tableau import Tableau
from ..engine.walk import Walk
from ..teaching import verdicts
from ..teaching.conventions import convention_for
from ..teaching.phrases import assignments, counted, phrase, plain
from . import html, latex, reports, text
from .grid import Block, Paragraph
from .problems import problem_blocks, standard_form_blocks
from .tableaux import lay_out


def as_text(item: object) -> str:
    if isinstance(item, Step):
        # One line, because steps come in tuples.
        return f"<Step: {item.entering} enters, {item.leaving} leaves; objective {plain(phrase(item.z))}>"
    return text.write(_blocks(item))


def as_html(item: object) -> str:
    return html.standalone(_blocks(item))


def tableau_latex(tableau: Tableau, notation: str) -> str:
    return "\n\\qquad\n".join(map(latex.array, lay_out(tableau, convention_for(notation))))


def _blocks(item: object) -> list[Block]:
    match item:
        case LinearProgram():
            return problem_blocks(item)
        case StandardForm():
            return standard_form_blocks(item)
        case Tableau():
            return reports.tableau_blocks(item, convention_for(None))
        case Step():
            return reports.step_blocks(item, convention_for(None))
        case Walk():
            where = phrase(f"After {counted(item.position, 'pivot')}: ", assignments(item.tableau.point()))
            tableau = reports.tableau_blocks(item.tableau, convention_for(None, item.method))
            return [Paragraph(reports.standing(item), "heading"), Paragraph(where), *tableau]
        case Solution():
            return reports.solution_blocks(item)
        case Sensitivity():
            return reports.sensitivity_blocks(item)
        case OptimalityCertificate() | InfeasibilityCertificate() | UnboundednessCertificate():
            return [Paragraph(verdicts.proof(item))]
    raise TypeError(f"no display for {type(item).__name__}")
