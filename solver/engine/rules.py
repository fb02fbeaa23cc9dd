"""Pivot rules. A rule only proposes; ties go to the first variable in index order."""

from dataclasses import dataclass
from typing import ClassVar

from pivotwise.solver.engine.ratio import RatioTest
from pivotwise.solver.engine.state import State
from pivotwise.solver.engine.task import eligible


@dataclass(frozen=True)
class Rule:
    """The choices that the rules share. They are Dantzig's."""

    name: ClassVar[str]
    label: ClassVar[str]
    can_cycle: ClassVar[bool] = True

    def entering(self, state: State) -> int:
        return max(eligible(state), key=lambda j: abs(state.price(j)))

    def leaving(self, test: RatioTest) -> int | None:
        return test.tied[0] if test.tied else None

    def dual_leaving(self, state: State) -> int:
        return max(state.violations, key=lambda j: abs(state.violations[j]))


class Dantzig(Rule):
    """The largest reduced cost enters."""

    name, label = "dantzig", "Dantzig"


class Bland(Rule):
    """The first candidate enters."""

    name, label, can_cycle = "bland", "Bland", False

    def entering(self, state: State) -> int:
        return eligible(state)[0]

    def dual_leaving(self, state: State) -> int:
        return min(state.violations)


RULES: dict[str, type[Rule]] = {rule.name: rule for rule in (Dantzig, Bland)}
