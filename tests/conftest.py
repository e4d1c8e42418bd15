import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def netlib():
    """The Netlib files are other people's, so they are not in the project."""
    folder = os.environ.get("NETLIB_DIR", "")
    if not folder or not (Path(folder) / "optima.json").exists():
        pytest.skip("set NETLIB_DIR to a folder of Netlib .mps.gz files with their optima.json")
    return Path(folder)
