"""The one seam through which the engine reaches the layers above it.

Engine objects accept problem text and know how to display themselves, yet reading and layout are not the
engine's job. It calls `formats()` or `display()` at the moment of use, and imports neither.
"""

from types import ModuleType


def formats() -> ModuleType:
    from . import formats

    return formats


def display() -> ModuleType:
    from .notation import display

    return display
