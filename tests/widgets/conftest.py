import logging

import pytest


@pytest.fixture(autouse=True)
def no_callback_fails_unseen(caplog):
    """A widget logs an unexpected error and carries on, which must not pass for success."""
    yield
    assert not [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
