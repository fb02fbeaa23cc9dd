"""Pages: typing a problem, or picking one."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import BaseModel

from pivotwise.app.pages.home import HomePage
from pivotwise.app.rendering import render
from pivotwise.app.routes.common import Sessions
from pivotwise.app.storage.store import Stored
from pivotwise.app.urls import Urls
from pivotwise.solver.errors import ProblemError
from pivotwise.solver.examples import EXAMPLES
from pivotwise.solver.formats import read_problem
from pivotwise.solver.formats.text_writer import to_text
from pivotwise.solver.options import Options
from pivotwise.solver.walk import Walk

router = APIRouter(include_in_schema=False)


class Draft(BaseModel):
    text: str = ""
    rule: str = "dantzig"
    basis: str = ""

    def page(self) -> HomePage:
        return replace(HomePage.reading(self.text), basis=self.basis, rule=self.rule)

    def options(self) -> Options:
        return Options(self.rule, basis=tuple(self.basis.replace(",", " ").split()) or None)


def opened(request: Request, stored: Stored) -> Response:
    return RedirectResponse(Urls.of(request)(f"/s/{stored.id}"), 303)


@router.get("/")
def home(request: Request, store: Sessions, edit: str | None = None) -> Response:
    draft = Draft(text=EXAMPLES["workshop"].statement)
    if edit is not None:
        with store.open(edit) as stored:
            options, text = stored.walk.options, stored.text or to_text(stored.walk.problem)
        draft = Draft(text=text, rule=options.rule, basis=" ".join(options.basis or ()))
    return render(request, "home.html", draft.page())


@router.post("/preview")
def preview(request: Request, draft: Annotated[Draft, Form()]) -> Response:
    return render(request, "_preview.html", draft.page())


@router.post("/")
def start(request: Request, store: Sessions, draft: Annotated[Draft, Form()]) -> Response:
    try:
        walk = Walk(read_problem(draft.text), draft.options())
    except ProblemError as error:
        return render(request, "home.html", replace(draft.page(), error=error), 422)
    return opened(request, store.create(walk, draft.text))


@router.post("/examples/{name}")
def example(request: Request, store: Sessions, name: str) -> Response:
    if name not in EXAMPLES:
        raise HTTPException(404)
    text = EXAMPLES[name].text
    return opened(request, store.create(Walk(read_problem(text), Options()), text))
