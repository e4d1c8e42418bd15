"""`solve`, and the result that it gives."""

from __future__ import annotations

import copy
from collections.abc import Callable, Sequence
from functools import cached_property, partial

import sympy

from .certificates import Certificate, OptimalityCertificate, Values
from .displayed import Displayed
from .methods import Status
from .optima import has_other_optima
from .problem import ProblemLike, as_problem
from .proofs import certify
from .rules import RULES, TIE_BREAKS, RuleLike, check_option
from .sensitivity import Sensitivity
from .standard_form import StandardForm, standardize
from .starts import install, near_basis, settled
from .step import Step
from .tableau import Tableau
from .walk import Walk


class Solution(Displayed):
    """A verdict with its proof, and the pivots that led to it.

    `objective` and `sensitivity` are None, and `values` and `duals` empty, unless the status is optimal.

    >>> import simplex_widgets as sw
    >>> solution = sw.solve(sw.examples.wyndor)
    >>> solution.status, solution.objective, solution.values
    ('optimal', 36, {'x1': 2, 'x2': 6})
    >>> solution.duals
    {'c1': 0, 'c2': 3/2, 'c3': 1}
    """

    def __init__(
        self,
        status: Status,
        certificate: Certificate,
        steps: tuple[Step, ...],
        make_walk: Callable[[], Walk],
        make_optimal_tableau: Callable[[], Tableau],
    ) -> None:
        self.problem = certificate.problem
        self.status = status
        self.certificate = certificate
        self.steps = steps
        self.cycled = bool(steps) and steps[-1].cycled
        optimum = certificate if isinstance(certificate, OptimalityCertificate) else None
        self.objective: sympy.Rational | None = optimum.objective if optimum else None
        self.values: Values = dict(optimum.point) if optimum else {}
        self.duals: Values = dict(optimum.duals) if optimum else {}
        # A confirmed warm start has no tableau, and building one costs more than the solve did.
        self._make_walk, self._make_optimal_tableau = make_walk, make_optimal_tableau

    @classmethod
    def of(cls, walk: Walk) -> Solution:
        """The solution at the end of a finished walk, which must not move afterwards."""
        verdict = walk._verdict()
        assert verdict
        certificate = certify(walk.tableau, verdict)
        return cls(verdict.status, certificate, walk.steps, partial(copy.copy, walk), partial(settled, walk.tableau))

    @property
    def walk(self) -> Walk:
        """A walk of its own at the final tableau, to undo, change or go on from.

        >>> import simplex_widgets as sw
        >>> sw.solve(sw.examples.wyndor).walk.tableau.basis
        ('s1', 'x2', 'x1')
        """
        return self._make_walk()

    @cached_property
    def sensitivity(self) -> Sensitivity | None:
        if not isinstance(self.certificate, OptimalityCertificate):
            return None
        return Sensitivity(self._make_optimal_tableau(), self.certificate)

    @cached_property
    def multiple_optima(self) -> bool:
        """True if some other values of the user's variables are optimal too."""
        return self.status is Status.OPTIMAL and has_other_optima(self._make_optimal_tableau())


def solve(
    problem: ProblemLike,
    *,
    method: str = "two-phase",
    rule: RuleLike = "dantzig",
    tie_break: str | None = None,
    basis: Sequence[str] | None = None,
    slacks: str = "s",
) -> Solution:
    """Solve a problem exactly. Infeasible and unbounded are results, not errors.

    >>> import simplex_widgets as sw
    >>> sw.solve("max 7x + 6y; 2x + y <= 3; x + 4y <= 4").objective
    86/7
    >>> sw.solve("max x + y; x - y <= 1", rule="bland").status
    'unbounded'
    """
    if method != "warm-start" or basis is not None:
        walk = Walk(problem, method=method, rule=rule, tie_break=tie_break, basis=basis, slacks=slacks)
        return Solution.of(walk.run())

    from .warm_start import confirm, guess_basis

    if not callable(rule):
        check_option("rule", rule, RULES)
    check_option("tie_break", tie_break or "top-row", TIE_BREAKS)
    form = standardize(as_problem(problem), slacks=slacks)
    guess = guess_basis(form)
    finished_walk = partial(_repaired, form, guess, rule, tie_break)
    if guess is None or (certificate := confirm(form, guess)) is None:
        return Solution.of(finished_walk())
    return Solution(Status.OPTIMAL, certificate, (), finished_walk, partial(_tableau_at, form, guess))


def _repaired(form: StandardForm, guess: list[int] | None, rule: RuleLike, tie_break: str | None) -> Walk:
    return Walk._at(near_basis(form, guess), "warm-start", rule, tie_break).run()


def _tableau_at(form: StandardForm, basis: list[int]) -> Tableau:
    return install(Tableau.first(form), basis)
