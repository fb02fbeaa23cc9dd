"""Pages: stepping through a solver session.

A selection is a GET and changes nothing. A move is a POST that names the revision it was offered
at, so a second click or an old tab cannot pivot twice.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Form, Query, Request, Response
from fastapi.responses import RedirectResponse

from pivotwise.app.pages.place import Links, Place
from pivotwise.app.pages.stepping import SteppingPage
from pivotwise.app.rendering import is_partial, render
from pivotwise.app.routes.common import RUN_SECONDS, Sessions
from pivotwise.app.storage.store import Conflict, Store, Stored
from pivotwise.app.urls import Urls
from pivotwise.solver.errors import MoveError
from pivotwise.solver.typeset.model import Block
from pivotwise.solver.views.log import opening, steps
from pivotwise.solver.walk import Walk

router = APIRouter(prefix="/s/{id}", include_in_schema=False)


class Order(Place):
    """A move's details, beside the place to come back to."""

    revision: int
    force: bool = False
    to: int = 0
    rule: str | None = None


@dataclass(frozen=True)
class LogPage:
    title: str
    links: Links
    blocks: list[Block]


def _show(request: Request, stored: Stored, place: Place) -> Response:
    page = SteppingPage(stored, place, Urls.of(request))
    if not is_partial(request):
        return render(request, "stepping.html", page)
    response = render(request, "_stage.html", page)
    response.headers["HX-Replace-Url"] = page.links.page()
    return response


@router.get("")
def page(request: Request, store: Sessions, id: str, place: Annotated[Place, Query()]) -> Response:
    with store.open(id) as stored:
        return _show(request, stored, place)


@router.get("/log")
def log(request: Request, store: Sessions, id: str, place: Annotated[Place, Query()]) -> Response:
    with store.open(id) as stored:
        walk, partial = stored.walk, is_partial(request)
        blocks = [*(() if partial else opening(walk)), *steps(walk)]
        links = Links(Urls.of(request), id, stored.revision, place)
    page = LogPage(walk.problem.title or "Your problem", links, blocks)
    return render(request, "_log_steps.html" if partial else "log.html", page)


def _act(
    request: Request, store: Store, id: str, order: Order, action: Callable[[Walk], Place | None]
) -> Response:
    """The action may say where to go next. Without htmx, that is a redirect."""
    place = order.lasting()

    def do(stored: Stored) -> None:
        nonlocal place
        place = action(stored.walk) or place

    def answer(stored: Stored) -> Response:
        if is_partial(request):
            return _show(request, stored, place)
        return RedirectResponse(Urls.of(request)(f"/s/{id}", **place.query()), 303)

    try:
        with store.change(id, order.revision, do) as stored:
            return answer(stored)
    except Conflict:
        place = order.lasting().but(note="stale")
    except MoveError:
        place = order  # The page shows the selection, and what is wrong with it.
    with store.open(id) as stored:
        return answer(stored)


@router.post("/settings")
def settings(
    request: Request,
    store: Sessions,
    id: str,
    order: Annotated[Order, Query()],
    rule: Annotated[str | None, Form()] = None,
) -> Response:
    chosen = rule or order.rule
    return _act(request, store, id, order, lambda w: w.configure(rule=chosen or w.options.rule))


@router.post("/{action}")
def move(
    request: Request,
    store: Sessions,
    id: str,
    action: Literal["step", "pivot", "run", "undo", "redo", "jump"],
    order: Annotated[Order, Query()],
) -> Response:
    def act(walk: Walk) -> Place | None:
        match action:
            case "step":
                walk.make(walk.by_rule())
            case "pivot":
                choice = walk.by_hand(order.entering, order.leaving)
                if choice.obstacle or (choice.faults and not order.force):
                    return order
                walk.make(choice)
            case "run":
                walk.run(seconds=RUN_SECONDS)
                return order.lasting().but(note="running") if walk.status == "running" else None
            case "undo":
                walk.undo()
            case "redo":
                walk.redo()
            case "jump":
                walk.jump(order.to)
        return None

    return _act(request, store, id, order, act)
