"""The stepping page: one state, the choice that is shown on it, and the controls."""

from dataclasses import dataclass
from functools import cached_property
from html import escape

from pivotwise.app.pages.offers import Offer, offers
from pivotwise.app.pages.place import Links, Place
from pivotwise.app.pages.plot import Plot, plot_of
from pivotwise.app.pages.trail import Stop, trail
from pivotwise.app.storage.store import Stored
from pivotwise.app.urls import Urls
from pivotwise.solver.engine.moves import PhaseChange, Pivot
from pivotwise.solver.engine.rules import RULES
from pivotwise.solver.engine.task import ENDINGS, Task
from pivotwise.solver.errors import MoveError
from pivotwise.solver.explain.proof import proof
from pivotwise.solver.explain.step import explanation
from pivotwise.solver.typeset.model import Action, Block, Math, Paragraph
from pivotwise.solver.views import marks
from pivotwise.solver.views.dictionary import dictionary
from pivotwise.solver.views.frame import Frame
from pivotwise.solver.views.log import opening

_NOTES = {
    "stale": "Nothing was done: this solver session had moved on, in another tab or by a second "
    "click. This is where it stands now.",
    "running": "This run is long, and is not finished yet.",
}


@dataclass(frozen=True)
class Price:
    """A reduced cost, as a control that selects its variable."""

    index: int
    variable: Math
    value: Math
    roles: str
    url: str


class SteppingPage:
    rules = RULES

    def __init__(self, stored: Stored, place: Place, urls: Urls) -> None:
        self.walk = walk = stored.walk
        self.note = _NOTES.get(place.note or "")
        choice = None
        if place.entering is not None or place.leaving is not None:
            try:
                choice = walk.by_hand(place.entering, place.leaving)
            except MoveError as error:
                self.note, place = error.message, place.lasting()
        self.place, self.by_hand = place, choice is not None
        self.links = Links(urls, stored.id, stored.revision, place)
        # Straight after a forced pivot the damage is the lesson, and not yet its repair.
        astray = walk.node.record and walk.node.record.forced and walk.state.violations
        choice = choice or (None if astray else walk.by_rule())
        self.frame = Frame(walk, walk.node, choice, (place.row, place.column))

    @property
    def title(self) -> str:
        return self.walk.problem.title or "Your problem"

    @property
    def ended(self) -> bool:
        return self.frame.choice.task in ENDINGS

    @property
    def status(self) -> str:
        """A word for the state, where it is other than plainly under way."""
        if self.ended:
            return self.walk.status
        if self.walk.node.is_stuck_with(self.walk.rule()):
            return "cycle"
        return "not feasible" if self.frame.state.violations else ""

    @property
    def objective(self) -> Math:
        f = self.frame
        return f.math("{z} = {v}", z=f.z, v=f.state.objective)

    @property
    def next_label(self) -> str:
        move = self.frame.choice.move
        if self.by_hand or move is None or isinstance(move, Pivot):
            return "Next pivot"
        return "Next phase" if isinstance(move, PhaseChange) else "Next step"

    @property
    def algebra(self) -> list[Block]:
        return dictionary(self.frame)

    @property
    def explanation(self) -> list[Paragraph]:
        return explanation(self.frame)

    @property
    def prices(self) -> list[Price]:
        f = self.frame
        return [
            Price(j, f.var(j), f.number(f.state.price(j)), marks.price_roles(f, j), self._select(j))
            for j in f.window.columns
        ]

    @property
    def hint(self) -> str:
        f = self.frame
        if f.choice.task is Task.DUAL:
            return "To choose by hand, click an infeasible row, then a variable under the table."
        return "To choose by hand, click a variable, then the row that is to leave."

    @cached_property
    def offers(self) -> list[Offer]:
        selection = {"entering": self.place.entering, "leaving": self.place.leaving}
        return offers(self.frame, self.links, selection if self.by_hand else None)

    @cached_property
    def plot(self) -> Plot | None:
        return plot_of(self.frame)

    @property
    def trail(self) -> list[Stop]:
        return trail(self.frame)

    @cached_property
    def proof(self) -> list[Block]:
        return proof(self.frame)

    @property
    def opening(self) -> list[Block]:
        return list(opening(self.walk))

    def control(self, action: Action, inner: str) -> str:
        """A cell's link, which selects one variable; or its button, which pivots."""
        q, p = (
            None if j is None else self.walk.form.name(j) for j in (action.entering, action.leaving)
        )
        if q is None or p is None:
            label = f"Let {q} enter" if p is None else f"Let {p} leave"
            return (
                f'<a href="{escape(self.links.select(q, p))}" title="{escape(label)}">{inner}</a>'
            )
        label = f"Flip {q} to its other bound" if p == q else f"Pivot: {q} enters, {p} leaves"
        url = self.links.act("pivot", entering=q, leaving=p)
        return (
            f'<button form="moves" formaction="{escape(url)}" title="{escape(label)}" '
            f'aria-label="{escape(label)}">{inner}</button>'
        )

    def _select(self, j: int) -> str:
        return self.links.select(self.walk.form.name(j))
