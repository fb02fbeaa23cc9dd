"""Pages from templates."""

from collections.abc import Iterable

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from pivotwise.app.assets import TEMPLATES
from pivotwise.app.urls import Urls
from pivotwise.solver.typeset import html, plain
from pivotwise.solver.typeset.model import Block, Math, Text


def _blocks(items: Iterable[Block], control: html.Control | None = None, top: int = 2) -> Markup:
    return Markup(html.blocks(items, control, top))


def _as_text(content: Text | Math) -> Text:
    return (content,) if isinstance(content, Math) else content


environment = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
environment.filters |= {
    "blocks": _blocks,
    "typeset": lambda content: Markup(html.text(_as_text(content))),
    "plain": lambda content: plain.text(_as_text(content)),
}


def is_partial(request: Request) -> bool:
    """Whether htmx asks for a part of a page. Going back in history asks for all of it."""
    return "hx-request" in request.headers and "hx-history-restore-request" not in request.headers


def markup(request: Request, template: str, page: object) -> bytes:
    text = environment.get_template(template).render(page=page, urls=Urls.of(request))
    return text.encode(errors="replace")


def respond(content: bytes, status: int = 200) -> HTMLResponse:
    return HTMLResponse(content, status, {"Vary": "HX-Request"})


def render(request: Request, template: str, page: object, status: int = 200) -> HTMLResponse:
    return respond(markup(request, template, page), status)
