"""Whether an optimum is the only one."""

from __future__ import annotations

from dataclasses import replace

from .numbers import ONE
from .rules import choose_row
from .starts import settled
from .tableau import Tableau
from .vectors import vector


def level_columns(tableau: Tableau) -> list[int]:
    """Nonbasic columns that can enter without changing the objective, and that move the user's point."""
    basic, twins = set(tableau.basic), tableau.form.twins
    return [
        column
        for column in tableau.form.real
        if column not in basic and twins.get(column) not in basic and not tableau.reduced_cost(column)
    ]


def has_other_optima(optimal: Tableau) -> bool:
    """A zero reduced cost is not enough: at a degenerate vertex its edge may have no length."""
    tableau = settled(optimal)
    on_face = [column for column in tableau.form.real if not tableau.cost_row[column]]
    twins = tableau.form.twins
    return any(
        _can_rise(tableau, column, [other for other in on_face if other != twins.get(column)])
        for column in level_columns(tableau)
    )


def _can_rise(tableau: Tableau, column: int, allowed: list[int]) -> bool:
    """Maximise `column` by Bland's rule, letting only `allowed` columns enter, until it is positive."""
    tableau = replace(tableau, cost_row=vector({column: -ONE}))
    while not tableau.cost_row[tableau.width]:
        entering = next((other for other in allowed if tableau.cost_row[other] < 0), None)
        if entering is None:
            return False
        row = choose_row(tableau, entering, "lowest-index")
        if row is None:
            break
        tableau = tableau.pivoted(row, entering)
    return True
