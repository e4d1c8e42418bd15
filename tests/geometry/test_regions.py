"""The drawn region against brute force, and against the bases that the engine visits."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import TEXTBOOK, TRICKY, WYNDOR, boxed_vertices, brute_force, case_id, fraction, general_problems
from sympy import Matrix

import simplex_widgets as sw
from simplex_widgets.engine.numbers import Number, rational
from simplex_widgets.engine.problem import Constraint
from simplex_widgets.engine.rules import RULES
from simplex_widgets.geometry.paths import is_feasible, neighbours, stops, tableaux
from simplex_widgets.geometry.polytope import moved
from simplex_widgets.geometry.region import region_of
from simplex_widgets.geometry.window import grown

FAR = 10**5
METHODS = st.sampled_from(["two-phase", "big-m", "auxiliary"])


def plain(points):
    return {tuple(map(fraction, point)) for point in points}


def whole_region(problem):
    return region_of(sw.Walk(problem).start, problem.variables)


def check_path(walk):
    """Gives the number of pivots that moved from one vertex to another."""
    region = region_of(walk.start)
    chart, polytope = region.chart, region.within(region.window)
    edges = {frozenset(polytope.vertices[end] for end in edge) for edge in polytope.edges}
    path = [chart.locate(each.point()) if is_feasible(each) else None for each in tableaux(walk.start, walk.steps)]
    assert set(path) - {None} <= set(polytope.corners)
    moves = [frozenset(ends) for ends in pairwise(path) if None not in ends and ends[0] != ends[1]]
    assert set(moves) <= edges
    return len(moves)


def with_no_free_variable(problem):
    """A free variable is split in two, and a basis with neither half in it need not be at a vertex."""
    floor = Number(-3)
    return replace(problem, bounds=tuple(b._replace(lower=floor) if b == (None, None) else b for b in problem.bounds))


@settings(max_examples=300)
@given(general_problems().map(with_no_free_variable), METHODS, st.sampled_from(list(RULES)))
def test_feasible_bases_are_vertices_and_pivots_are_edges(problem, method, rule):
    check_path(sw.Walk(problem, method=method, rule=rule).run())


@pytest.mark.parametrize(
    ("problem", "moves"),
    [
        (WYNDOR, 2),
        (sw.examples.klee_minty, 7),
        (sw.examples.radiation_therapy, 1),
        ("max 3x1 + 5x2; x1 + x3 = 4; 2x2 + x4 = 12; 3x1 + 2x2 + x5 = 18", 2),
    ],
)
def test_known_paths_follow_edges(problem, moves):
    assert check_path(sw.Walk(problem).run()) == moves


@settings(max_examples=100)
@given(general_problems(), METHODS)
def test_a_basic_solution_is_in_the_region_when_it_is_feasible(problem, method):
    walk = sw.Walk(problem, method=method).run()
    chart = region_of(walk.start).chart
    points = [chart.locate(each.point()) for each in tableaux(walk.start, walk.steps) if is_feasible(each)]
    assert all(side.slack(point) >= 0 for point in points for side in chart.half_spaces)
    assert bool(points) == (walk.status != "infeasible")


@settings(max_examples=150)
@given(general_problems())
def test_vertices_and_open_sides_match_brute_force(problem):
    extent, boxed = whole_region(problem).extent, boxed_vertices(problem, FAR)
    assert extent.is_empty == (not boxed)
    assert plain(extent.corners) == {point for point in boxed if max(map(abs, point)) < FAR}
    assert len(set(extent.corners)) == len(extent.corners)
    far = {(axis, 1 if x > 0 else -1) for point in boxed for axis, x in enumerate(point) if abs(x) > FAR / 100}
    assert extent.open_ways == far


@settings(max_examples=100)
@given(general_problems())
def test_an_edge_joins_two_vertices_whose_shared_planes_leave_one_freedom(problem):
    region = whole_region(problem)
    polytope, dimension = region.within(region.window), len(problem.variables)
    corners = [index for index in range(len(polytope.vertices)) if not polytope.box_sides(index)]
    assert set(polytope.corners) == set(region.extent.corners)
    for pair in combinations(corners, 2):
        shared = [s for s in region.chart.half_spaces if not any(s.slack(polytope.vertices[end]) for end in pair)]
        rank = Matrix([list(map(rational, side.normal)) for side in shared]).rank()
        assert (pair in polytope.edges) == (rank == dimension - 1)


@settings(max_examples=25)
@given(general_problems(4), st.permutations(range(4)))
def test_a_projection_holds_every_vertex_and_adds_none(problem, order):
    axes = order[:2]
    region = region_of(sw.Walk(problem).start, tuple(problem.variables[axis] for axis in axes))
    points = {
        tuple(Number(point[axis].numerator, point[axis].denominator) for axis in axes)
        for point in boxed_vertices(problem, FAR)
    }
    assert region.extent.is_empty == (not points)
    assert all(side.slack(point) >= 0 for side in region.chart.half_spaces for point in points)
    assert set(region.extent.corners) <= points


@settings(max_examples=150)
@given(general_problems())
def test_the_marked_constraints_conflict_by_themselves(problem):
    region = whole_region(problem)
    assert bool(region.conflict) == region.extent.is_empty
    if region.conflict:
        marked = [region.chart.boundaries[index] for index in sorted(region.conflict)]
        rows = [
            Constraint(f"r{index}", side.terms, *((side.rhs, None) if side.is_lower else (None, side.rhs)))
            for index, side in enumerate(marked)
        ]
        free = tuple(bounds._replace(lower=None, upper=None) for bounds in problem.bounds)
        assert brute_force(replace(problem, constraints=tuple(rows), bounds=free))[0] == "infeasible"


@settings(max_examples=100)
@given(general_problems(2), st.integers(0, 3))
def test_a_neighbour_is_where_its_pivot_lands(problem, pivots):
    walk = sw.Walk(problem).run(limit=pivots)
    for neighbour in neighbours(walk.tableau, "top-row"):
        step = walk.pivot(neighbour.entering, neighbour.leaving, free=not neighbour.is_allowed)
        assert step.tableau.point() == neighbour.values
        walk.undo()


@pytest.mark.parametrize("case", TEXTBOOK + TRICKY, ids=case_id)
def test_the_window_holds_every_vertex_and_the_whole_path(case):
    walk = sw.Walk(case["text"]).run()
    region = region_of(walk.start)
    path = [region.chart.locate(each.point()) for each in tableaux(walk.start, walk.steps)]
    assert all(map(region.window.contains, [*path, *region.extent.corners]))
    assert grown(region.window, path) == region.window


def test_each_stop_of_the_ratio_test_is_on_its_own_constraint():
    start = sw.Walk(WYNDOR).start
    chart, column = region_of(start).chart, start.form.index["x2"]
    found = stops(start, column)
    assert [(stop.leaving, stop.ratio) for stop in found] == [("s2", 6), ("s3", 9)]
    for stop, row in zip(found, ("c2", "c3"), strict=True):
        point = moved(chart.locate(start.point()), chart.locate(start.edge(column)), stop.ratio)
        assert [side.name for side in chart.boundaries if not side.is_bound and not side.half_space.slack(point)] == [
            row
        ]


@pytest.mark.parametrize(
    ("text", "axes", "corners"),
    [
        ("max 3x1 + 5x2; x1 + x3 = 4; 2x2 + x4 = 12; 3x1 + 2x2 + x5 = 18", ("x1", "x2"), 5),
        ("max x1 + x2 + x3; x1 + x4 = 1; x2 + x5 = 1; x3 + x6 = 1", ("x1", "x2", "x3"), 8),
        ("max x1 + 2x2 + 3x3; x1 + x2 + x3 = 4", ("x2", "x3"), 3),
    ],
)
def test_equality_form_is_drawn_in_its_first_nonbasic_variables(text, axes, corners):
    start = sw.Walk(text).start
    region = region_of(start)
    assert region.chart.names == axes == tuple(name for name in start.columns if name not in start.basis)
    assert len(region.extent.corners) == corners
