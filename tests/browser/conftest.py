from contextlib import ExitStack

import pytest
from hosts import host


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """Starts each kind of host when it is first wanted, and keeps it for the other tests."""
    started = {}
    with ExitStack() as stack:

        def get(kind):
            if kind not in started:
                started[kind] = stack.enter_context(host(kind, tmp_path_factory.mktemp(kind)))
            return started[kind]

        yield get


@pytest.fixture
def show(server, page):
    """Runs code in a real notebook, and gives the widget that it shows."""
    used = set()

    def open_notebook(code, kind="jupyterlab"):
        used.add(server(kind))
        return server(kind).open(page, code)

    yield open_notebook
    page.close()
    for one in used:
        one.stop_kernels()
