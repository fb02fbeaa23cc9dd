"""The scene of one step: what the live SVG and the downloadable figure both draw."""

from collections.abc import Sequence
from dataclasses import dataclass

from pivotwise.solver.engine.certificates import Infeasible, certificate, solution
from pivotwise.solver.engine.moves import Flip, Pivot
from pivotwise.solver.geometry.axes import axes
from pivotwise.solver.geometry.body import Body
from pivotwise.solver.geometry.box import Box, fit
from pivotwise.solver.geometry.motion import Motion
from pivotwise.solver.geometry.polytope import Point
from pivotwise.solver.geometry.shapes import Item, Shape
from pivotwise.solver.geometry.space import Space, space_of
from pivotwise.solver.history import Node
from pivotwise.solver.options import Options
from pivotwise.solver.problem import combination
from pivotwise.solver.typeset import plain
from pivotwise.solver.views.frame import Frame
from pivotwise.solver.views.phrases import plural
from pivotwise.solver.walk import Walk


@dataclass(frozen=True)
class Scene:
    dimensions: int
    backdrop: Sequence[Item]  # The axes and the region.
    progress: Sequence[Item]
    description: str


class Stage:
    """What stays the same from step to step of one walk."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._points: dict[int, Point] = {}
        self._body: Body | None = None

    def path(self, walk: Walk, node: Node) -> list[Point]:
        """The point at the start and after each move."""
        nodes = node.path()
        for step in nodes:
            if step.id not in self._points:
                self._points[step.id] = self.space.point(solution(walk.state_at(step)))
        return [self._points[step.id] for step in nodes]

    def body(self, walk: Walk, box: Box) -> Body:
        if self._body is None or self._body.box != box:
            conflict = _conflict(walk, self.space) if self.space.empty else []
            self._body = Body(walk.problem, self.space, box, conflict)
        return self._body


def stage_of(walk: Walk) -> Stage | None:
    return walk.derived("stage", lambda: Stage(s) if (s := space_of(walk.problem)) else None)


def scene_of(f: Frame) -> Scene | None:
    stage = stage_of(f.walk)
    if stage is None:
        return None
    space, path = stage.space, stage.path(f.walk, f.node)
    moves = isinstance(f.choice.move, Pivot | Flip)
    box = fit(space, [*path, *([space.point(solution(f.choice.result))] if moves else [])])
    body = stage.body(f.walk, box)
    vertices = [
        Shape("dot", "vertex", [box.unit(v)], normals=body.normals_at(v)) for v in space.vertices
    ]
    motion = Motion(f, body, path)
    backdrop = [*axes(space.axes, box), *body.items, *vertices]
    return Scene(len(space.axes), backdrop, list(motion.items()), _description(f, body, motion))


def _conflict(walk: Walk, space: Space) -> list[int]:
    """The sides that a proof of infeasibility uses."""
    solved = Walk(walk.problem, Options())
    solved.run(on_cycle="bland")
    proof = certificate(solved.state)
    assert isinstance(proof, Infeasible)
    left, _ = combination(walk.problem, proof.farkas)
    return [
        cut
        for cut, side in enumerate(space.sides)
        if (side.constraint is not None and proof.farkas[side.constraint])
        or (
            side.variable
            and left[side.variable]
            and side.relation != ("<=" if left[side.variable] > 0 else ">=")
        )
    ]


def _description(f: Frame, body: Body, motion: Motion) -> str:
    space = body.space
    if space.empty:
        region = "The feasible region is empty."
    else:
        shapes = ("a single point", "a segment", "a polygon", "a polytope")
        open_shapes = ("", "a ray or a line", "an unbounded plane region", "an unbounded solid")
        count = len(space.vertices)
        corners = "1 vertex" if count == 1 else f"{count} vertices"
        shape = (shapes if space.bounded else open_shapes)[body.dimension]
        region = f"The feasible region is {shape} with {corners}."
    point = plain.math(f.point(motion.here))
    where = "in the region" if motion.inside else "outside the region"
    return (
        f"A plot in {', '.join(space.axes)}. {region} After {plural(f.node.depth, 'step')} "
        f"the current point is {point}, {where}."
    )
