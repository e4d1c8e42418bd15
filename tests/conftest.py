import os
import shutil
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def netlib():
    """The Netlib files are other people's, so they are not in the project."""
    folder = os.environ.get("NETLIB_DIR", "")
    if not folder or not (Path(folder) / "optima.json").exists():
        pytest.skip("set NETLIB_DIR to a folder of Netlib .mps.gz files with their optima.json")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def require():
    """Finds a program by any of its names. A missing one skips the test, unless REQUIRE_TOOLS is set."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            stop = pytest.fail if os.environ.get("REQUIRE_TOOLS") else pytest.skip
            stop(f"{names[0]} is not installed")
        return path

    return find


@pytest.fixture(scope="session")
def browser(require):
    from hosts import CHROMIUM_NAMES, QUIET_FLAGS
    from playwright.sync_api import sync_playwright

    path = require(*CHROMIUM_NAMES)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1400, "height": 1200})
    yield context.new_page()
    context.close()


@pytest.fixture
def awkward_names():
    """A problem whose names mean something to HTML, MathJax and LaTeX."""
    from dataclasses import replace

    import simplex_widgets as sw

    problem = sw.examples.wyndor
    names = {"x1": "$x", "x2": "<b>"}
    rows = (
        replace(row, name=label, terms=tuple((names[name], entry) for name, entry in row.terms))
        for row, label in zip(problem.constraints, ("R&D_50%", '"><i>', "c3"), strict=True)
    )
    return replace(problem, variables=tuple(names.values()), constraints=tuple(rows), title="<b>")
