"""What the address of a stepping page says about what is on show."""

from typing import Literal
from urllib.parse import parse_qsl

from pydantic import BaseModel, ConfigDict, Field

from pivotwise.app.urls import Urls

# These hold for one step only. The others last from step to step.
_PASSING = {"entering", "leaving", "row", "column", "level", "step", "note"}


class Viewpoint(BaseModel):
    """How the plot is looked at."""

    axes: tuple[str, ...] = Field((), description="Up to three variables to project on.")
    azimuth: float | None = Field(None, ge=-360, le=360, description="In degrees.")
    elevation: float | None = Field(None, ge=-90, le=90)
    zoom: float | None = Field(None, ge=0.1, le=10)
    level: int | None = Field(None, ge=0, description="The position of the level slider.")
    step: int | None = Field(None, ge=0, description="The position of the step slider.")

    @property
    def chosen_axes(self) -> tuple[str, ...]:
        return tuple(filter(None, self.axes))

    @property
    def camera(self) -> dict[str, float]:
        return self.model_dump(include={"azimuth", "elevation", "zoom"}, exclude_none=True)


class Place(Viewpoint):
    model_config = ConfigDict(frozen=True)

    view: str | None = None  # The remembered one, if not given.
    notation: str | None = None  # Likewise.
    working: bool = False
    report: str | None = None
    picture: Literal["region", "objective"] | None = None
    present: bool = False
    entering: str | None = None
    leaving: str | None = None
    row: int | None = Field(None, ge=0)  # The corner of a large table's window.
    column: int | None = Field(None, ge=0)
    note: Literal["stale", "running"] | None = None

    def lasting(self) -> "Place":
        return self.model_copy(update=dict.fromkeys(_PASSING))

    def but(self, **changes: object) -> "Place":
        return self.model_copy(update=changes)

    def query(self) -> dict[str, object]:
        given = vars(self)
        return {name: given[name] for name, usual in _USUAL.items() if given[name] != usual}


_USUAL = vars(Place())


class Links:
    """The addresses on one solver session's page."""

    def __init__(self, urls: Urls, id: str, revision: int, place: Place) -> None:
        self._urls, self._id, self._revision = urls, id, revision
        self._here, self._lasting = place.but(note=None).query(), place.lasting().query()

    def page(self, suffix: str = "", /, **changes: object) -> str:
        """With the present selection."""
        return self._urls(f"/s/{self._id}{suffix}", **self._here | changes)

    def bare(self) -> str:
        return self._urls(f"/s/{self._id}")

    def fields(self, **changes: object) -> list[tuple[str, str]]:
        """The present place, for a form that is sent by GET."""
        return parse_qsl(self.page(**changes).partition("?")[2])

    def select(self, entering: str | None = None, leaving: str | None = None) -> str:
        return self._urls(f"/s/{self._id}", **self._lasting, entering=entering, leaving=leaving)

    def act(self, action: str, /, **details: object) -> str:
        """Where to post a move. It is refused if the page has gone stale."""
        query = self._lasting | details
        return self._urls(f"/s/{self._id}/{action}", revision=self._revision, **query)

    def fork(self, kind: str) -> str:
        return self._urls(
            f"/s/{self._id}/new/{kind}",
            view=self._here.get("view"),
            notation=self._here.get("notation"),
        )

    def api(self, route: str, /, **query: object) -> str:
        return self._urls(f"/api/sessions/{self._id}/{route}", **query)

    def edit(self) -> str:
        return self._urls("/", edit=self._id)
