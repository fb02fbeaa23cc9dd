"""A solver session as a document. The names in `__all__` are public."""

from pivotwise.app.export.latex import document
from pivotwise.solver.session import Session, walk_of

__all__ = ["to_latex"]


def to_latex(session: Session) -> str:
    """The steps from the start to the current state, as a complete document for pdflatex."""
    return document(walk_of(session))
