import sqlite3
from concurrent.futures import ThreadPoolExecutor

import httpx2
import pytest

from pivotwise.app.storage.database import DatabaseError, connect
from pivotwise.app.storage.store import Conflict, Store
from pivotwise.solver import Session
from pivotwise.solver.examples import klee_minty
from pivotwise.solver.session import walk_of
from support.problems import TEXTBOOK, general
from support.server import serving
from support.wander import wander


def step(store, key, revision=None):
    try:
        with store.change(key, revision, lambda stored: stored.session.step()):
            return True
    except Conflict:
        return False


@pytest.mark.parametrize("seed", range(25))
def test_another_process_sees_the_whole_tree(database, seed):
    session = Session(general(seed))
    for _ in range(2):
        session.jump(0)
        list(wander(session, seed := seed + 100))
    key = Store(connect(database)).create(walk_of(session)).id
    with Store(connect(database)).open(key) as stored:
        reopened = stored.session
        assert (reopened.tree, reopened.log) == (session.tree, session.log)
        assert (reopened.dictionary, reopened.status) == (session.dictionary, session.status)


def test_of_twenty_moves_on_one_revision_exactly_one_wins(database):
    stores = [Store(connect(database)) for _ in range(4)]
    key = stores[0].create(walk_of(Session(TEXTBOOK))).id
    with ThreadPoolExecutor(20) as pool:
        assert sum(pool.map(lambda k: step(stores[k % 4], key, 0), range(20))) == 1
    for store in stores:
        with store.open(key) as stored:
            assert (stored.revision, len(stored.session.tree)) == (1, 1)


def test_moves_without_a_revision_all_count(database):
    stores = [Store(connect(database)) for _ in range(3)]
    key = stores[0].create(walk_of(Session(klee_minty(5)))).id
    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(lambda k: step(stores[k % 3], key), range(18)))
    with stores[1].open(key) as stored:
        assert len(stored.session.log) == 18


def test_an_acknowledged_move_survives_a_kill(database):
    with serving(database) as server:
        key = httpx2.post(f"{server.url}/api/sessions", json={"problem": TEXTBOOK}).json()["id"]
        state = httpx2.post(f"{server.url}/api/sessions/{key}/step").json()
        server.kill()
    with serving(database, "--workers", "2") as server:
        assert httpx2.get(f"{server.url}/api/sessions/{key}", timeout=30).json() == state


def test_a_database_from_a_newer_release_is_refused_untouched(tmp_path):
    file = tmp_path / "newer.db"
    with sqlite3.connect(file) as connection:
        connection.executescript("CREATE TABLE pivotwise_format AS SELECT 99 AS version")
    before = file.read_bytes()
    with pytest.raises(DatabaseError, match="format 99"):
        connect(f"sqlite:///{file}")
    assert file.read_bytes() == before
