"""A solver session as a document. The names in `__all__` are public."""

from collections.abc import Sequence

from pivotwise.app.export.latex import document
from pivotwise.solver.session import Session, walk_of
from pivotwise.solver.views.notation import Style

__all__ = ["to_latex"]


def to_latex(
    session: Session,
    view: str | None = None,
    *,
    working: bool = False,
    preset: str = "default",
    reports: Sequence[str] = (),
    **switches: str,
) -> str:
    """The steps from the start to the current state, as a complete document for pdflatex."""
    return document(walk_of(session), Style.of(view, working, preset, **switches), reports)
