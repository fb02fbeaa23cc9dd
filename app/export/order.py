"""What an export is to hold."""

from collections.abc import Iterator
from dataclasses import dataclass

from pivotwise.solver.reports.catalogue import appendix
from pivotwise.solver.views.log import WHOLE_PATH, Extent, Section, sections
from pivotwise.solver.views.notation import PLAIN, Style
from pivotwise.solver.walk import Walk


@dataclass(frozen=True)
class Order:
    style: Style = PLAIN
    extent: Extent = WHOLE_PATH
    reports: tuple[str, ...] = ()

    def sections(self, walk: Walk) -> Iterator[Section]:
        yield from sections(walk, self.style, self.extent)
        yield from appendix(walk, self.style, self.reports)


def title_of(walk: Walk) -> str:
    return walk.problem.title or "The simplex method, step by step"
