from dataclasses import replace

import pytest
import sympy

import simplex_widgets as sw


@pytest.mark.parametrize(
    ("example", "field", "name", "change"),
    [
        ("wyndor", "duals", "c2", sympy.Rational(1, 10**30)),
        ("wyndor", "duals", "c1", -1),
        ("wyndor", "point", "x1", 1),
        ("wyndor", "point", "x1", -1),
        ("infeasible", "multipliers", "c3", -1),
        ("infeasible", "multipliers", "c1", 5),
        ("unbounded", "ray", "x1", 1),
        ("unbounded", "point", "x1", 1),
    ],
)
def test_an_altered_certificate_fails(example, field, name, change):
    certificate = sw.solve(getattr(sw.examples, example)).certificate
    values = getattr(certificate, field)
    assert certificate.verify()
    assert not replace(certificate, **{field: values | {name: values[name] + change}}).verify()
    assert not replace(certificate, **{field: {}}).verify()


def test_a_claimed_objective_must_be_the_points_own():
    assert not replace(sw.solve(sw.examples.wyndor).certificate, objective=sympy.Integer(37)).verify()


def test_a_ray_that_gains_nothing_is_no_proof():
    certificate = sw.solve(sw.examples.unbounded).certificate
    assert not replace(certificate, ray=dict.fromkeys(certificate.ray, sympy.Integer(0))).verify()


def test_a_certificate_does_not_fit_another_problem():
    looser = sw.parse("max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 19")
    assert not replace(sw.solve(sw.examples.wyndor).certificate, problem=looser).verify()


def test_infeasibility_is_told_with_the_users_own_rows():
    words = repr(sw.solve("max x + y; wood: x + y <= 1; labour: 2x + 2y >= 5").certificate)
    assert "labour - 2 * wood gives 0 >= 3" in words
