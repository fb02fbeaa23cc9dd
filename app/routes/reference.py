"""The health check, and the API's reference page."""

from fastapi import APIRouter, Request, Response

from pivotwise.app.pages.reference import ReferencePage
from pivotwise.app.rendering import render

router = APIRouter(tags=["Server"])


@router.get("/healthz")
def healthz() -> dict[str, str]:
    """Whether the server answers."""
    return {"status": "ok"}


@router.get("/docs", include_in_schema=False)
def reference(request: Request) -> Response:
    return render(request, "reference.html", ReferencePage(request.app.openapi()))
