"""Pages: typing a problem, or picking one."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, Request, Response

from pivotwise.app.pages.home import HomePage
from pivotwise.app.pages.method import Method
from pivotwise.app.pages.notation import remembered
from pivotwise.app.rendering import render
from pivotwise.app.routes.common import Sessions, opened
from pivotwise.solver.errors import ProblemError
from pivotwise.solver.examples import EXAMPLES, LARGEST_CUBE, example_text
from pivotwise.solver.formats import read_problem
from pivotwise.solver.formats.text_writer import to_text
from pivotwise.solver.options import Options
from pivotwise.solver.walk import Walk

router = APIRouter(include_in_schema=False)


class Draft(Method):
    text: str = ""

    def page(self, request: Request) -> HomePage:
        return HomePage.reading(self.text, self, remembered(request).notation)


@router.get("/")
def home(request: Request, store: Sessions, edit: str | None = None) -> Response:
    draft = Draft(text=EXAMPLES["workshop"].statement)
    if edit is not None:
        with store.open(edit) as stored:
            options, text = stored.walk.options, stored.text or to_text(stored.walk.problem)
        draft = Draft(text=text, **Method.of(options).model_dump())
    return render(request, "home.html", draft.page(request))


@router.post("/preview")
def preview(request: Request, draft: Annotated[Draft, Form()]) -> Response:
    return render(request, "_preview.html", draft.page(request))


@router.post("/")
def start(request: Request, store: Sessions, draft: Annotated[Draft, Form()]) -> Response:
    try:
        walk = Walk(read_problem(draft.text), draft.options())
    except ProblemError as error:
        return render(request, "home.html", replace(draft.page(request), error=error), 422)
    return opened(request, store.create(walk, draft.text))


@router.post("/examples/{name}")
def example(
    request: Request,
    store: Sessions,
    name: str,
    size: Annotated[int, Form(ge=1, le=LARGEST_CUBE)] = 3,
) -> Response:
    if name not in EXAMPLES:
        raise HTTPException(404)
    text = example_text(name, size)
    return opened(request, store.create(Walk(read_problem(text), Options()), text))
