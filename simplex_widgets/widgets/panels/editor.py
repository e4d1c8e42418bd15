"""Editing, choosing or uploading the problem, and choosing the method."""

from __future__ import annotations

import ipywidgets

from ... import examples, formats
from ...engine import storage
from ...engine.problem import LinearProgram
from ...engine.rules import TIE_BREAKS
from ...engine.walk import Walk
from ...errors import SimplexError
from ...notation.problems import problem_blocks
from ...teaching.conventions import convention_for
from ..exploration import Exploration
from ..kit import show
from .panel import Context, Panel, errors_shown_in

_METHODS = [
    ("Two-phase", "two-phase"),
    ("Big-M", "big-m"),
    ("Auxiliary (one x0)", "auxiliary"),
    ("Dual", "dual"),
    ("Revised", "revised"),
    ("Warm start", "warm-start"),
]
_SLACKS = [("s1, s2, …", "s"), ("x3, x4, …", "x"), ("w1, w2, …", "w")]


def _start(state: Exploration, problem: LinearProgram, method: str, slacks: str | None = None) -> None:
    old = state.walk
    slacks = slacks or old.start.form.slack_style
    state.replace_walk(Walk(problem, method=method, rule=old.rule, tie_break=old.tie_break, slacks=slacks))
    if state.book is convention_for(None, old.method):
        state.book = convention_for(None, method)


class ExampleChooser:
    def __init__(self, context: Context) -> None:
        self._kit, self._state = context.kit, context.state
        self._names = {getattr(examples, name).title: name for name in examples.__all__}
        self.widget = context.kit.dropdown("Example", [("Your own problem", ""), *self._names.items()], self._open)

    def _open(self, name: str) -> None:
        if name:
            method = "two-phase" if self._state.walk.method == "dual" else self._state.walk.method
            _start(self._state, getattr(examples, name), "dual" if name == "dual_start" else method)

    def update(self) -> None:
        problem = self._state.walk.problem
        name = self._names.get(problem.title, "")
        self._kit.set(self.widget, value=name if name and getattr(examples, name) == problem else "")


class EditorPanel(Panel):
    title = "Problem"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        kit = self.kit
        self._shown: Walk | None = None
        self._applied = ""
        self.text = kit.make(ipywidgets.Textarea, "sw-editor", description="Problem text", rows=8)
        self.message, self.as_read = kit.html(), kit.html(classes="sw-scroll")
        self.method = kit.dropdown("Method", _METHODS, self._set_method)
        self.slacks = kit.dropdown("Slacks", _SLACKS, self._set_slacks)
        ties = [("the rule's own", ""), *((name.replace("-", " "), name) for name in TIE_BREAKS)]
        self.ties = kit.dropdown("Ties", ties, lambda name: setattr(self.state.walk, "tie_break", name or None))
        self.back = kit.button("Previous problem", self.state.restore_walk, "Go back to the walk you had before")
        self.examples = ExampleChooser(context)
        actions = kit.row(
            kit.button("Apply", self._apply, classes="sw-main"), kit.upload("Upload", self._upload), self.back
        )
        self.widget = kit.stack(
            kit.row(kit.stack(self.text, actions, self.message), self.as_read, classes="sw-columns"),
            kit.row(self.method, self.ties, self.slacks, self.examples.widget),
        )

    def update(self) -> None:
        walk = self.state.walk
        if self._shown is not walk:
            if self._shown is None or self._shown.problem is not walk.problem:
                # Text that was just applied stays as the user wrote it, comments and all.
                self.text.value = self._applied or walk.problem.to_text()
                self.message.value = self._applied = ""
            self._shown = walk
        self.as_read.value = '<p class="sw-caption">As it was read</p>' + self.write(problem_blocks(walk.problem))
        self.kit.set(self.method, value=walk.method)
        self.kit.set(self.slacks, value=walk.start.form.slack_style)
        self.kit.set(self.ties, value=walk.tie_break or "")
        self.examples.update()
        show(self.back, bool(self.state.earlier))

    def _apply(self) -> None:
        with errors_shown_in(self.message):
            self._open(formats.parse(self.text.value))
            self._applied = self.text.value

    def _open(self, problem: LinearProgram) -> None:
        try:
            _start(self.state, problem, self.state.walk.method)
        except SimplexError:
            # Only the dual method can refuse a problem, and keeping it would leave no way to a new one.
            _start(self.state, problem, "two-phase")
            self.state.notify("This start is not dual feasible, so the method is now two-phase.")

    def _upload(self, data: bytes, name: str) -> None:
        with errors_shown_in(self.message):
            if name.lower().endswith(".json"):
                self.state.replace_walk(storage.decode("walk", data, name, storage.walk_from_data))
            else:
                self._open(formats.read_bytes(data, name))

    def _set_method(self, method: str) -> None:
        with errors_shown_in(self.message):
            _start(self.state, self.state.walk.problem, method)

    def _set_slacks(self, slacks: str) -> None:
        with errors_shown_in(self.message):
            _start(self.state, self.state.walk.problem, self.state.walk.method, slacks)
