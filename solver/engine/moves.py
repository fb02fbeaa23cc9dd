"""Moves are data. A rule or a person proposes one; a position follows it without arithmetic."""

from dataclasses import dataclass, replace

from pivotwise.solver.engine.form import StandardForm
from pivotwise.solver.engine.phase import Goal, Phase, begin


@dataclass(frozen=True, slots=True)
class Pivot:
    entering: int
    leaving: int
    to_upper: bool = False  # Where the leaving variable comes to rest.


@dataclass(frozen=True, slots=True)
class Flip:
    """A nonbasic variable crosses to its other bound."""

    entering: int


@dataclass(frozen=True, slots=True)
class PhaseChange:
    goal: Goal


@dataclass(frozen=True, slots=True)
class Ray:
    """An improving variable that nothing blocks: the problem is unbounded."""

    entering: int


@dataclass(frozen=True, slots=True)
class DualRay:
    """A basic variable that nothing can bring within its bounds: the problem is infeasible."""

    leaving: int


Move = Pivot | Flip | PhaseChange | Ray | DualRay


def entering_of(move: Move | None) -> int | None:
    return move.entering if isinstance(move, Pivot | Flip | Ray) else None


def leaving_of(move: Move | None) -> int | None:
    return move.leaving if isinstance(move, Pivot | DualRay) else None


@dataclass(frozen=True, slots=True)
class Position:
    """All that identifies a state. Other nonbasic variables rest at their lower bound, or zero."""

    phase: Phase
    basis: tuple[int, ...]  # By row.
    at_upper: frozenset[int]
    ending: Ray | DualRay | None = None

    @classmethod
    def first(
        cls, form: StandardForm, goal: Goal, basis: tuple[int, ...], at_upper: frozenset[int]
    ) -> "Position":
        return cls(begin(form, goal, basis, at_upper), basis, at_upper)

    def after(self, form: StandardForm, move: Move) -> "Position":
        match move:
            case Pivot(entering, leaving, to_upper):
                row = self.basis.index(leaving)
                basis = (*self.basis[:row], entering, *self.basis[row + 1 :])
                at_upper = self.at_upper - {entering}
                return Position(self.phase, basis, at_upper | {leaving} if to_upper else at_upper)
            case Flip(entering):
                return Position(self.phase, self.basis, self.at_upper ^ {entering})
            case PhaseChange(goal):
                return Position.first(form, goal, self.basis, self.at_upper)
            case Ray() | DualRay():
                return replace(self, ending=move)
