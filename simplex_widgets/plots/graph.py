"""The graph of feasible bases. Columns count pivots from the first one, and better bases sit higher in each."""

from __future__ import annotations

from collections.abc import Sequence

from ..engine.tableau import Tableau
from ..geometry.bases import BasisGraph, real_basis
from ..geometry.paths import is_feasible, tableaux
from . import captions, words
from .board import Board, Spot, around
from .marks import SMALL_SIZE, XY, Dot, Drawing, Label, Line, Page
from .scene import Subject
from .theme import Theme, faded
from .trail import Trail, Visit, legend, rival_paths

_MOST_NAMED = 16
_LONGEST_BASIS = 6


def graph_drawing(subject: Subject, graph: BasisGraph, page: Page, theme: Theme) -> Drawing:
    board, form = Board(page, theme.paper), subject.walk.start.form
    footer = 16 + (SMALL_SIZE + 4) * len(subject.rivals)
    places = _layout(graph, form.sense, page, footer)
    numbers = {node.basis: number for number, node in enumerate(graph.nodes)}
    drawing = Drawing(None)
    marks = drawing.marks
    for one, other in sorted(graph.edges):
        # A pivot that leaves the objective as it is, such as a degenerate one, is dotted.
        dashes = (0.5, 3.0) if graph.nodes[one].z == graph.nodes[other].z else None
        marks.append(Line((places[one], places[other]), faded(theme.muted, 0.6), 1.1, dashes))
        board.add_line((places[one], places[other]), weight=0.6)
    for at in places:
        marks.append(Dot(at, 8, theme.outline))
        board.add_box(at, 9, 9)
    key = Label("Feasible bases, joined where one pivot apart", (page.width / 2, 7), theme.muted, SMALL_SIZE - 0.5)
    marks += filter(None, [board.place(key, [Spot(key.at)])])

    def on_graph(path: Sequence[Tableau]) -> list[tuple[int, int]]:
        """(step, node) for each tableau that is a node."""
        bases = ((step, real_basis(tableau)) for step, tableau in enumerate(path) if is_feasible(tableau))
        return [(step, numbers[basis]) for step, basis in bases if basis in numbers]

    def text(node: int) -> str:
        basis = sorted(graph.nodes[node].basis)
        names = " ".join(words.name(form.names[column]) for column in basis)
        return names if len(basis) <= _LONGEST_BASIS else words.equals(form.problem.objective_name, graph.nodes[node].z)

    visited = [] if subject.rivals else on_graph(subject.tableaux)
    centre = (page.width / 2, (page.height + footer) / 2)
    if subject.rivals:
        routes = {rule: on_graph(tableaux(walk.start, walk.steps)) for rule, walk in subject.rivals.items()}
        marks += rival_paths(
            {rule: [places[node] for _, node in route] for rule, route in routes.items()}, board, theme
        )
        marks += legend([captions.tally(*pair) for pair in subject.rivals.items()], board, theme)
    elif visited:
        visits = [Visit(step, places[node], node, text(node)) for step, node in visited]
        trail = Trail(visits, board, theme, is_optimal=subject.is_optimal and visited[-1][0] == len(subject.steps))
        marks += [*trail.arrows(), *trail.stops(), *trail.labels(centre, SMALL_SIZE)]
    if len(places) <= _MOST_NAMED:
        for node in sorted(set(range(len(places))) - {node for _, node in visited}):
            label = Label(text(node), places[node], theme.muted, SMALL_SIZE - 0.5)
            marks += filter(None, [board.place(label, around(label, (7, 7), centre), most=60)])
    return drawing


def _layout(graph: BasisGraph, sense: int, page: Page, footer: float) -> list[XY]:
    depth = max(node.distance for node in graph.nodes)
    left, width, bottom, height = 34, page.width - 68, footer + 8, page.height - footer - 16
    places: dict[int, XY] = {}
    for distance in range(depth + 1):
        column = [number for number, node in enumerate(graph.nodes) if node.distance == distance]
        column.sort(key=lambda number: graph.nodes[number].z * -sense)
        for rank, number in enumerate(column):
            share = (rank + 0.5) / len(column)
            # A column is bowed, so that an edge within it does not run through the nodes between its ends.
            bow = 0.4 * (1 - 4 * (share - 0.5) ** 2) if len(column) > 2 else 0
            across = (distance + bow - 0.4 * (len(column) > 2 and distance == depth)) / depth if depth else 0.5
            places[number] = (left + width * across, bottom + height * share)
    return [places[number] for number in range(len(graph.nodes))]
