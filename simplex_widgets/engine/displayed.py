"""The base of every engine object that prints in a terminal and displays in a notebook."""

from .. import _upward


class Displayed:
    __slots__ = ()

    def __repr__(self) -> str:
        return _upward.display().as_text(self)

    def _repr_html_(self) -> str:
        return _upward.display().as_html(self)
