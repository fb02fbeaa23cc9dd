"""Every test here that takes a database runs on both kinds."""

import pytest

from pivotwise.app.storage import database as opening
from support.postgres import Postgres, programs


@pytest.fixture(scope="session")
def postgres():
    if not programs():
        pytest.skip("Install postgresql.")
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'sessions.db'}"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def connect():
    """Opens a database as one more process would."""
    engines = []
    yield lambda url: engines.append(opening.connect(url)) or engines[-1]
    for engine in engines:
        engine.dispose()


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(opening, "PATIENCE", 2)
