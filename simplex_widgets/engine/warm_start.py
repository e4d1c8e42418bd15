"""A floating-point basis from HiGHS as a guess, and its exact confirmation.

Only the basis is taken from HiGHS. Its verdict and its numbers are never read.
"""

from __future__ import annotations

from math import inf, isinf

from .certificates import OptimalityCertificate
from .factorization import Factorization
from .numbers import approximate
from .proofs import optimality
from .standard_form import StandardForm


def guess_basis(form: StandardForm) -> list[int] | None:
    """None where highspy is not installed, or has no basis to offer."""
    try:
        import highspy
    except ImportError:
        return None
    count = sum(column.kind == "variable" for column in form.columns)
    starts, indices, values, lowers, uppers = [0], [], [], [], []
    for row in form.rows:
        for column, entry in row.entries.items():
            if column < count:
                indices.append(column)
                values.append(approximate(entry))
        starts.append(len(indices))
        rhs, slack = approximate(row.rhs), 0 if row.slack is None else row.entries[row.slack]
        lowers.append(-inf if slack > 0 else rhs)
        uppers.append(inf if slack < 0 else rhs)
    costs = [approximate(cost) for cost in form.costs[:count]]
    if not count or not form.rows or any(map(isinf, values + costs)):
        return None

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = count, len(form.rows)
    model.col_cost_, model.col_lower_, model.col_upper_ = costs, [0.0] * count, [inf] * count
    model.row_lower_, model.row_upper_ = lowers, uppers
    matrix = model.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = starts, indices, values
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    # Presolve can reach a verdict with no basis to show for it.
    solver.setOptionValue("presolve", "off")
    if solver.passModel(model) == highspy.HighsStatus.kError:
        return None
    solver.run()
    basis = solver.getBasis()
    if not basis.valid:
        return None
    basic = highspy.HighsBasisStatus.kBasic
    return [column for column, status in enumerate(basis.col_status) if status == basic] + [
        row.unit if row.slack is None else row.slack
        for row, status in zip(form.rows, basis.row_status, strict=True)
        if status == basic
    ]


def confirm(form: StandardForm, basis: list[int]) -> OptimalityCertificate | None:
    """The proof that `basis` is optimal, or None if in exact arithmetic it is not."""
    basic = set(basis)
    if len(basic) != len(form.rows):
        return None
    factors = Factorization.of(
        [{column: entry for column, entry in row.entries.items() if column in basic} for row in form.rows]
    )
    if factors is None:
        return None
    values = factors.solve([row.rhs for row in form.rows])
    if any(value < 0 or (value and column not in form.real) for column, value in values.items()):
        return None
    multipliers = factors.solve_transposed({column: form.costs[column] for column in basis})
    reduced = list(form.costs)
    for row, multiplier in zip(form.rows, multipliers, strict=True):
        if multiplier:
            for column, entry in row.entries.items():
                if column not in basic:
                    reduced[column] -= multiplier * entry
    if any(reduced[column] < 0 for column in form.real if column not in basic):
        return None
    return optimality(form, form.user_point(values), multipliers)
