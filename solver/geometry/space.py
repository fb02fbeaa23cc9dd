"""The coordinates in which a problem is drawn, and its region in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from pivotwise.solver.geometry.polytope import Halfspace, Point, Polytope
from pivotwise.solver.numbers import ONE, ZERO, Q, rational
from pivotwise.solver.problem import Problem

MOST_CONSTRAINTS = 120


@dataclass(frozen=True)
class Side:
    """A half-space of the region, and what it stands for: a constraint or a variable's bound."""

    halfspace: Halfspace
    constraint: int | None = None
    variable: str | None = None
    relation: str = ""
    value: Fraction = Fraction(0)


@dataclass(frozen=True, eq=False)
class Space:
    axes: tuple[str, ...]
    sides: Sequence[Side]
    gradient: Point  # The objective is gradient·x + offset.
    offset: Q

    def point(self, solution: Mapping[str, Fraction]) -> Point:
        return tuple(rational(solution[name]) for name in self.axes)

    def within(self, low: Point, high: Point) -> Polytope:
        return Polytope.box(low, high).cut(*(side.halfspace for side in self.sides))

    @cached_property
    def whole(self) -> Polytope:
        """The region in a box so large that, by Cramer's rule, every face reaches inside it."""
        height = max((_height(side.halfspace) for side in self.sides), default=1)
        reach = Q(6 * height**3 + 1)
        return self.within((-reach,) * len(self.axes), (reach,) * len(self.axes))

    @cached_property
    def vertices(self) -> list[Point]:
        return sorted(c.point for c in self.whole.corners if not self.whole.on_box(c.planes))

    @property
    def empty(self) -> bool:
        return not self.whole.corners

    @property
    def bounded(self) -> bool:
        return len(self.vertices) == len(self.whole.corners)


def _height(halfspace: Halfspace) -> int:
    entries = (*halfspace.normal, halfspace.bound)
    scale = lcm(*(int(x.q) for x in entries))
    return max(1, *(abs(int((x * scale).p)) for x in entries))


def space_of(problem: Problem) -> Space | None:
    """None for a problem that is too large to draw."""
    axes = problem.variables
    if len(axes) > 3 or len(problem.constraints) > MOST_CONSTRAINTS:
        return None

    def halfspace(terms: Mapping[str, Fraction], relation: str, value: Fraction) -> Halfspace:
        sign = -ONE if relation == ">=" else ONE
        normal = tuple(sign * rational(terms[x]) if x in terms else ZERO for x in axes)
        return Halfspace(normal, sign * rational(value), relation == "=")

    sides = [
        Side(halfspace(row.terms, row.relation, row.rhs), constraint=i)
        for i, row in enumerate(problem.constraints)
    ]
    for x, (lower, upper) in problem.bounds.items():
        limits = [("=", lower)] if lower == upper else [(">=", lower), ("<=", upper)]
        sides += (
            Side(halfspace({x: Fraction(1)}, relation, value), None, x, relation, value)
            for relation, value in limits
            if value is not None
        )
    gradient = halfspace(problem.objective, "=", Fraction(0)).normal
    return Space(axes, sides, gradient, rational(problem.constant))
