"""The first tableau of each method, and tableaux at a basis given from outside."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..errors import SimplexError
from .methods import Move, plan
from .numbers import fraction_text
from .problem import LinearProgram
from .standard_form import StandardForm, Start, standardize
from .tableau import Stage, Tableau

METHODS: dict[str, Start] = {
    "two-phase": "artificial",
    "big-m": "artificial",
    "auxiliary": "auxiliary",
    "dual": "slack",
    "revised": "artificial",
    "warm-start": "artificial",
}


def first_tableau(problem: LinearProgram, method: str, basis: Sequence[str] | None, slacks: str) -> Tableau:
    form = standardize(problem, slacks=slacks, start=METHODS[method] if basis is None else "artificial")
    if basis is not None:
        tableau = at_named_basis(form, basis)
        if method not in ("dual", "warm-start"):
            _require_feasible(tableau)
    elif method == "warm-start":
        from .warm_start import guess_basis

        tableau = near_basis(form, guess_basis(form))
    else:
        tableau = Tableau.first(form, big_m=method == "big-m").advanced()
    if method == "dual" and tableau.improving:
        raise SimplexError(
            f"The dual method needs a start that is dual feasible, and this one is not: {tableau.improving[0]} "
            'can still improve the objective. Use method="two-phase", which works from any start.'
        )
    return tableau


def install(tableau: Tableau, columns: Iterable[int]) -> Tableau:
    """Pivot `columns` into the basis, passing over any that depend on the others."""
    wanted = dict.fromkeys(columns)
    for column in wanted:
        if column not in tableau.basic:
            rows = (row for row, basic in enumerate(tableau.basic) if basic not in wanted)
            row = next((row for row in rows if tableau.rows[row][column]), None)
            if row is not None:
                tableau = tableau.pivoted(row, column)
    return tableau


def near_basis(form: StandardForm, columns: Sequence[int] | None) -> Tableau:
    """A tableau with as much of this basis as the rows allow, feasible or not. None is the usual start."""
    tableau = Tableau.first(form)
    return tableau.advanced() if columns is None else _without_artificials(install(tableau, columns))


def settled(tableau: Tableau) -> Tableau:
    """The same optimal point as a phase 2 tableau, with no artificial variable in its basis."""
    if tableau.stage is Stage.PHASE_TWO:
        return tableau
    tableau = _without_artificials(replace(tableau, stage=Stage.PHASE_ONE))
    while isinstance(move := plan(tableau, "bland", "lowest-index"), Move):
        tableau = tableau.pivoted(move.row, move.column)
    return tableau


def _without_artificials(tableau: Tableau) -> Tableau:
    for row in tableau.artificial_rows():
        # The least |reduced cost / entry| leaves optimal reduced costs optimal.
        sizes = {column: abs(tableau.cost_row[column] / entry) for column, entry in tableau.real_entries(row).items()}
        if sizes:
            tableau = tableau.pivoted(row, min(sizes, key=sizes.__getitem__))
    return replace(tableau, reference=tableau.basic).advanced()


def at_named_basis(form: StandardForm, basis: Sequence[str]) -> Tableau:
    """The tableau whose rows are these variables, in this order."""
    if isinstance(basis, str) or not isinstance(basis, Iterable):
        raise SimplexError('A basis is a list of variable names, such as ["x1", "s2"].')
    columns = []
    for name in basis:
        if not isinstance(name, str) or form.index.get(name, -1) not in form.real:
            known = ", ".join(form.names[column] for column in form.real[:30])
            raise SimplexError(f"The basis names {name!r}, which is not one of the variables: {known}.")
        if form.index[name] in columns:
            raise SimplexError(f"The basis is singular: it names {name} twice.")
        columns.append(form.index[name])
    miscount = f"A basis has one variable for each row: {len(form.rows)} here, not {len(columns)}."
    if len(columns) > len(form.rows):
        raise SimplexError(miscount)
    tableau = install(Tableau.first(form), columns).advanced()
    for column in columns:
        if column not in tableau.basic:
            raise SimplexError(
                f"The basis is singular: the column of {form.names[column]} is a combination of the others."
            )
    if len(columns) < len(tableau.basic):
        raise SimplexError(miscount)
    return tableau.with_rows([tableau.basic.index(column) for column in columns])


def _require_feasible(tableau: Tableau) -> None:
    values = [f"{tableau.basis[row]} = {fraction_text(tableau.rhs(row))}" for row in tableau.negative_rows()]
    if values:
        advice = "Choose another, or leave it out" if tableau.gains() else 'Start from it with method="dual"'
        raise SimplexError(f"The basis is infeasible: it gives {', '.join(values)}. {advice}.")
