"""A careless user, who reaches the states that no rule would."""

from contextlib import suppress
from random import Random

from pivotwise.solver import MoveError


def wander(session, seed, moves=8):
    """Yields at the start and after each move, by rule or forced by hand."""
    rng = Random(seed)
    yield
    for _ in range(moves):
        with suppress(MoveError):
            if rng.random() < 0.6 or not session.nonbasic:
                session.step()
            else:
                entering = rng.choice(session.nonbasic)
                session.pivot(entering, rng.choice([*session.basis, entering, None]), force=True)
            yield
