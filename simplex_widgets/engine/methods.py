"""What to do next at a tableau: a pivot or a verdict.

The methods differ only in their first tableau. From there the tableau itself says what applies: a primal
pivot while it is feasible, a dual pivot while its reduced costs are optimal, and a recovery pivot when free
pivoting has left it neither.
"""

from __future__ import annotations

from enum import StrEnum
from typing import Any, NamedTuple

from ..errors import PivotError
from .legality import Kind, classify, column_named, locate, objection
from .rules import CustomRule, RuleLike, choose_column, choose_dual_column, choose_dual_row, choose_row
from .tableau import Stage, Tableau


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"

    def __repr__(self) -> str:
        return repr(self.value)


class Move(NamedTuple):
    row: int
    column: int
    kind: Kind


class Verdict(NamedTuple):
    status: Status
    # The column that nothing stops, or the row that no values can satisfy.
    column: int | None = None
    row: int | None = None


def plan(tableau: Tableau, rule: RuleLike, tie_break: str, *, guarded: bool = False) -> Move | Verdict:
    """With `guarded`, Bland's rule replaces `rule`, which makes sure that the walk ends."""
    if guarded:
        rule, tie_break = "bland", "lowest-index"
    negative_rows, gains = tableau.negative_rows(), tableau.gains()
    if tableau.awaits_auxiliary:
        return Move(min(negative_rows, key=tableau.rhs), 0, Kind.OPENING)
    if negative_rows:
        if gains or tableau.stage is not Stage.PHASE_TWO:
            return _recover(tableau, negative_rows)
        return _dual(tableau, negative_rows, rule, tie_break)
    if gains:
        if guarded and tableau.stage is Stage.BIG_M:
            gains = _lowering_the_penalty(tableau, gains) or gains
        return _primal(tableau, gains, rule, tie_break)
    if tableau.w:
        return Verdict(Status.INFEASIBLE)
    if tableau.stage is Stage.PHASE_ONE:
        row = next(row for row in tableau.artificial_rows() if tableau.real_entries(row))
        return Move(row, min(tableau.real_entries(row)), Kind.DRIVE_OUT)
    return Verdict(Status.OPTIMAL)


def verdict_by(tableau: Tableau, index: int) -> Verdict | None:
    """The verdict that one variable proves, whatever a rule would choose: by its column, or by its row."""
    if index in tableau.basic:
        row = tableau.basic.index(index)
        hopeless = tableau.rhs(row) < 0 and not tableau.dual_ratios(row) and not tableau.awaits_auxiliary
        return Verdict(Status.INFEASIBLE, row=row) if hopeless else None
    if tableau.negative_rows() or tableau.w or index not in tableau.gains() or tableau.ratios(index):
        return None
    return Verdict(Status.UNBOUNDED, column=index)


def _primal(tableau: Tableau, gains: dict[int, Any], rule: RuleLike, tie_break: str) -> Move | Verdict:
    choice = choose_column(tableau, gains, rule) if isinstance(rule, str) else _ask(rule, tableau)
    if isinstance(choice, Move):
        return choice
    if choice not in gains:
        raise PivotError(
            f"Your rule chose {tableau.form.names[choice]}, which does not improve the objective. "
            f"Choose from: {', '.join(tableau.improving)}."
        )
    row = choose_row(tableau, choice, tie_break)
    if row is not None:
        return Move(row, choice, Kind.PRIMAL)
    if not tableau.w:
        return Verdict(Status.UNBOUNDED, column=choice)
    # Big-M: a ray proves nothing while an artificial variable is still positive.
    useful = _lowering_the_penalty(tableau, gains)
    if not useful:
        return Verdict(Status.INFEASIBLE)
    return _primal(tableau, useful, rule if isinstance(rule, str) else "dantzig", tie_break)


def _lowering_the_penalty(tableau: Tableau, gains: dict[int, Any]) -> dict[int, Any]:
    return {column: gain for column, gain in gains.items() if tableau.penalty_row[column] < 0}


def _dual(tableau: Tableau, negative_rows: list[int], rule: RuleLike, tie_break: str) -> Move | Verdict:
    if isinstance(rule, str):
        row = choose_dual_row(tableau, negative_rows, rule, tie_break)
    else:
        choice = _ask(rule, tableau)
        if isinstance(choice, Move):
            return choice
        leavers = {tableau.basic[row]: row for row in negative_rows}
        if choice not in leavers:
            names = ", ".join(tableau.form.names[column] for column in leavers)
            raise PivotError(f"In a dual step your rule names the leaving variable. Choose from: {names}.")
        row = leavers[choice]
    column = choose_dual_column(tableau, row, tie_break)
    return Verdict(Status.INFEASIBLE, row=row) if column is None else Move(row, column, Kind.DUAL)


def _recover(tableau: Tableau, negative_rows: list[int]) -> Move | Verdict:
    """The dual method with the objective ignored. Lowest indices on both sides make it finite."""
    row = min(negative_rows, key=tableau.basic.__getitem__)
    column = min(tableau.dual_ratios(row), default=None)
    return Verdict(Status.INFEASIBLE, row=row) if column is None else Move(row, column, Kind.RECOVERY)


def _ask(rule: CustomRule, tableau: Tableau) -> int | Move:
    answer: object = rule(tableau)
    if isinstance(answer, str):
        return column_named(tableau, answer)
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise PivotError(f"A rule returns a variable's name, or (entering, leaving); yours gave {answer!r}.")
    row, column = locate(tableau, *answer)
    kind = classify(tableau, row, column)
    if kind is Kind.FREE:
        raise PivotError(f"Your rule chose {answer[0]} and {answer[1]}. {objection(tableau, row, column)}")
    return Move(row, column, kind)
