"""Sharing a worker: a long request gives way to short ones, and none goes on for ever.

Python runs one thread at a time, so without this each long request would slow every click.
"""

from threading import Lock, Semaphore, get_ident
from time import monotonic, sleep, thread_time

from starlette.types import ASGIApp, Receive, Scope, Send

from pivotwise.app.refusal import Refusal
from pivotwise.solver.effort import overseer

# Seconds of processor time, after which a request is long, very long, and stopped.
LONG, VERY_LONG, TOO_LONG = 0.06, 2.0, 20.0
MOST_LONG, MOST_VERY_LONG = 32, 3  # At once. The second bounds the memory that they take.
THREADS = 2 * MOST_LONG
LONGEST_QUEUE = 30.0

_SLICE, _PAUSE = 0.002, 0.03
_STALLED = 0.25  # A short request that is older is waiting for something else.


class Pacing:
    def __init__(self, app: ASGIApp) -> None:
        self.app, self.lock, self.lane = app, Lock(), Semaphore(MOST_VERY_LONG)
        self.short: dict[_Turn, float] = {}  # With when each began.
        self.long: set[_Turn] = set()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        turn = _Turn(self)
        self.short[turn], token = monotonic(), overseer.set(turn.look)
        try:
            return await self.app(scope, receive, send)
        finally:
            overseer.reset(token)
            turn.end()


class _Turn:
    def __init__(self, pacing: Pacing) -> None:
        self._pacing, self._due, self._in_lane = pacing, 0.0, False
        self._began: dict[int, float] = {}  # By thread.

    def look(self) -> None:
        if monotonic() < self._due:
            return
        now = thread_time()
        used = now - self._began.setdefault(get_ident(), now)
        if used > TOO_LONG:
            message = (
                f"This needs more than the {TOO_LONG:g} seconds that one request may take. The "
                "command line has no such limit."
            )
            raise Refusal(422, "too-much-work", message)
        if used > LONG:
            self._admit(used > VERY_LONG)
            self._give_way()
        self._due = monotonic() + _SLICE

    def _admit(self, very_long: bool) -> None:
        pacing = self._pacing
        with pacing.lock:
            if self not in pacing.long and len(pacing.long) >= MOST_LONG:
                raise _busy()
            pacing.long.add(self)
            pacing.short.pop(self, None)
        if very_long and not self._in_lane:
            self._in_lane = pacing.lane.acquire(timeout=LONGEST_QUEUE)
            if not self._in_lane:
                raise _busy()

    def _give_way(self) -> None:
        """However many short requests come, the long ones together keep a small share."""
        pacing = self._pacing
        until = monotonic() + _PAUSE * len(pacing.long)
        while (now := monotonic()) < until and max(
            pacing.short.copy().values(), default=0
        ) > now - _STALLED:
            sleep(_SLICE * len(pacing.long))

    def end(self) -> None:
        self._pacing.short.pop(self, None)
        self._pacing.long.discard(self)
        if self._in_lane:
            self._pacing.lane.release()


def _busy() -> Refusal:
    return Refusal(
        503, "busy", "The server is busy with other long requests. Try again shortly.", 5
    )
