"""How a problem is to be solved."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from pivotwise.solver.engine import start as starts
from pivotwise.solver.engine.form import with_slacks
from pivotwise.solver.engine.rules import RULES
from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.problem import Problem

STARTS = {"two-phase": "Two-phase"}
BOUNDS = {"native": "Bounded-variable simplex"}


@dataclass(frozen=True)
class Options:
    rule: str = "dantzig"
    start: str = "two-phase"
    bounds: str = "native"
    basis: tuple[str, ...] | None = None
    at_upper: tuple[str, ...] = ()
    refactor_every: int = 10

    def __post_init__(self) -> None:
        check_option("rule", self.rule, RULES)
        check_option("start", self.start, STARTS)
        check_option("bounds", self.bounds, BOUNDS)
        if self.at_upper and self.basis is None:
            raise ProblemError("bad-option", "at_upper goes with a named basis.")

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Options":
        """From JSON values, where lists stand for tuples."""
        fields: dict[str, Any] = {
            k: tuple(v) if isinstance(v, list) else v for k, v in given.items()
        }
        return cls(**fields)

    def first(self, problem: Problem) -> starts.Start:
        form = with_slacks(problem)
        if self.basis is not None:
            return starts.from_basis(form, self.basis, self.at_upper)
        return starts.two_phase(form)


def check_option(option: str, value: str, allowed: Collection[str]) -> None:
    if value not in allowed:
        message = f"{quoted(value)} is not a choice for {option}. Use {', '.join(allowed)}."
        raise ProblemError("bad-option", message)
