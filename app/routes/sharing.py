"""Pages: the links that an instructor hands out, and what opens behind them."""

from dataclasses import dataclass, replace
from typing import Annotated
from urllib.parse import parse_qs
from zlib import crc32

import segno
from fastapi import APIRouter, Form, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from markupsafe import Markup

from pivotwise.app.pages.notation import COOKIE, code_of, remember, style_for
from pivotwise.app.pages.place import Links, Place
from pivotwise.app.pages.stepping import SteppingPage
from pivotwise.app.rendering import is_partial, render
from pivotwise.app.routes.common import Listing, Sessions, opened, publish
from pivotwise.app.routes.practice import Terms
from pivotwise.app.sharing import Shared, problem_path, read_link
from pivotwise.app.storage.catalogue import Watched
from pivotwise.app.storage.store import NotFound, Store
from pivotwise.app.urls import Urls
from pivotwise.solver.engine.rules import RULES
from pivotwise.solver.errors import PivotwiseError
from pivotwise.solver.walk import Walk

router = APIRouter(include_in_schema=False)


class Sharing(Place, Terms):
    practice: bool = False


class Opening(Terms):
    practice: bool = False


@dataclass(frozen=True)
class SharePage:
    links: Links
    asked: Sharing
    problem_link: str | None
    watch_link: str | None
    is_local: bool
    rules = RULES

    @property
    def qr_code(self) -> Markup:
        code = segno.make_qr(self.watch_link or "")
        return Markup(
            code.svg_inline(
                omitsize=True, light="#fff", svgclass="qr", title="The watch link as a QR code"
            )
        )


def absolute(request: Request, path: str, **query: object) -> str:
    return f"{request.url.scheme}://{request.url.netloc}{Urls.of(request)(path, **query)}"


@router.get("/s/{id}/share")
def share(
    request: Request, store: Sessions, id: str, asked: Annotated[Sharing, Query()]
) -> Response:
    with store.open(id) as stored:
        shared, watch = (
            Shared(stored.walk.problem, stored.walk.options, style_for(request, asked)),
            stored.watch,
        )
    terms = {"practice": True, "fixed_rule": asked.fixed_rule or None, "numbers": asked.numbers}
    try:
        link = absolute(request, problem_path(shared), **terms if asked.practice else {})
    except PivotwiseError:
        link = None
    links = Links(Urls.of(request), id, stored.revision, asked)
    local = request.url.hostname in ("127.0.0.1", "localhost", "::1")
    page = SharePage(links, asked, link, watch and absolute(request, f"/w/{watch}"), local)
    return render(request, "_share.html" if is_partial(request) else "share.html", page)


@router.post("/s/{id}/share")
def set_watching(
    request: Request,
    store: Sessions,
    listing: Listing,
    id: str,
    asked: Annotated[Sharing, Query()],
    on: Annotated[bool, Form()] = False,
) -> Response:
    listing.watch(id, on)
    with store.open(id) as stored:
        publish(listing, stored, asked, style_for(request, asked))
    return share(request, store, id, asked)


@router.get("/p/{version}/{code}")
def problem_link(
    request: Request, store: Sessions, version: int, code: str, asked: Annotated[Opening, Query()]
) -> Response:
    """Whoever opens it gets a solver session of their own."""
    shared = read_link(version, code)
    stored = store.create(
        Walk(shared.problem, shared.options),
        practice=asked.practice_terms() if asked.practice else None,
    )
    path = f"/s/{stored.id}{'/practice' * asked.practice}"
    urls, style = Urls.of(request), shared.style
    response = RedirectResponse(urls(path, view=style.view, notation=code_of(style.notation)), 303)
    if COOKIE not in request.cookies:  # A reader with no notation yet keeps the course's.
        remember(response, style, urls("/"))
    return response


def _place(watched: Watched) -> Place:
    """A selection counts only at the revision at which it was made."""
    query = parse_qs(watched.showing)
    place = Place.model_validate({k: v if k == "axes" else v[0] for k, v in query.items()})
    return place if query.get("revision") == [str(watched.revision)] else place.lasting()


def _mark(watched: Watched) -> str:
    return f"{watched.revision}-{crc32(watched.showing.encode())}"


def _watching(
    request: Request, store: Store, watch: str, watched: Watched, template: str
) -> Response:
    place = _place(watched).but(note=None, present=False)
    with store.open(watched.id) as stored:

        def body() -> bytes:
            # The page is made under the watch id, so it cannot hold the other one.
            page = SteppingPage(
                replace(stored, id=watch), place, style_for(None, place), Urls.of(request)
            )
            return bytes(render(request, template, WatchPage(page, watch, _mark(watched))).body)

        return HTMLResponse(
            stored.walk.derived((template, watch, _mark(watched), stored.revision), body)
        )


@dataclass(frozen=True)
class WatchPage:
    stepping: SteppingPage
    watch: str
    mark: str


@router.get("/w/{watch}")
def watch(request: Request, store: Sessions, listing: Listing, watch: str) -> Response:
    return _watching(request, store, watch, listing.watched(watch), "watch.html")


@router.get("/w/{watch}/stage")
def poll(
    request: Request, store: Sessions, listing: Listing, watch: str, seen: str = ""
) -> Response:
    try:
        watched = listing.watched(watch)
    except NotFound:
        return Response(headers={"HX-Refresh": "true"})
    if seen == _mark(watched):
        return Response(status_code=204)
    return _watching(request, store, watch, watched, "_watch.html")


@router.post("/w/{watch}/copy")
def copy(request: Request, store: Sessions, listing: Listing, watch: str) -> Response:
    watched = listing.watched(watch)
    with store.open(watched.id) as stored:
        walk = stored.walk.copy_of_path()
    place = _place(watched)
    return opened(
        request, store.create(walk, name=stored.name), view=place.view, notation=place.notation
    )
