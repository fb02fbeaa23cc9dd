"""The method's progress as shapes: the path, the current point, and the edge about to be taken."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from pivotwise.solver.engine.certificates import edge, solution
from pivotwise.solver.engine.moves import Flip, Pivot, Ray
from pivotwise.solver.engine.ratio import RatioTest
from pivotwise.solver.engine.task import Task
from pivotwise.solver.geometry.body import Body
from pivotwise.solver.geometry.polytope import Halfspace, Point, along, dimension, inner
from pivotwise.solver.geometry.shapes import Item, Label, Shape, between, shifted
from pivotwise.solver.numbers import Q
from pivotwise.solver.views.frame import Frame


class Motion:
    def __init__(self, f: Frame, body: Body, path: Sequence[Point]) -> None:
        self.f, self.body, self.path = f, body, path
        self.space, self.box, self.here = body.space, body.box, path[-1]
        self.inside = f.problem.contains(solution(f.state))

    def items(self) -> Iterator[Item]:
        yield from self._level()
        yield from self._optimal_face()
        yield from self._trail()
        yield from self._next()
        yield from self._current()

    def _segment(self, style: str, a: Point, b: Point, arrow: bool = False) -> Shape:
        middle = tuple((x + y) / 2 for x, y in zip(a, b, strict=True))
        ends = [self.box.unit(a), self.box.unit(b)]
        return Shape(
            "arrow" if arrow else "line", style, ends, normals=self.body.normals_at(middle)
        )

    def level_plane(self) -> Halfspace:
        return Halfspace(self.space.gradient, inner(self.space.gradient, self.here), True)

    def _level(self) -> Iterator[Item]:
        """The objective's level line or plane through the point, and the way that it improves."""
        if not any(self.space.gradient) or self.space.empty:
            return
        f, section = self.f, self.box.section(self.level_plane())
        points = [self.box.unit(corner.point) for corner in section.corners]
        value = inner(self.space.gradient, self.here) + self.space.offset
        text = f.say("${z} = {v}$", z=f.own_z, v=value)
        if self.body.n == 2 and len(points) == 2:
            yield Shape("line", "level", points)
            anchors = [between(points[0], points[1], t) for t in (0.1, 0.9, 0.22, 0.78, 0.35, 0.65)]
            yield Label(text, "level", anchors, optional=True)
        way = 0.11 if f.problem.sense == "max" else -0.11
        start = self.box.unit(self.here)
        if self.body.n == 1:
            start = (start[0], 0.38, 0.5)
        tip = shifted(start, self.box.normal(self.space.gradient), way)
        yield Shape("arrow", "gradient", [start, tip])
        yield Label((f"{f.problem.sense} ", f.own_z), "gradient", [tip], optional=True)

    def _optimal_face(self) -> Iterator[Shape]:
        if self.f.choice.task is not Task.OPTIMAL:
            return
        face = self.body.polytope.cut(self.level_plane())
        points = [corner.point for corner in face.corners]
        if dimension(points) == 1:
            yield self._segment("optimal", points[0], points[1])
        elif dimension(points) == 2:
            yield Shape("area", "optimal", [self.box.unit(p) for p in face.ring(face.corners)])

    def _trail(self) -> Iterator[Shape]:
        steps = dict.fromkeys((a, b) for a, b in pairwise(self.path) if a != b)
        for a, b in steps:
            yield self._segment("path", a, b, arrow=True)
        for point in dict.fromkeys(self.path[:-1]):
            yield Shape("dot", "visited", [self.box.unit(point)])

    def _next(self) -> Iterator[Item]:
        f, choice = self.f, self.f.choice
        ray = f.state.position.ending if choice.move is None else choice.move
        if isinstance(ray, Ray):
            way = self._direction(ray.entering, f.state.candidates[ray.entering])
            end = along(self.here, way, self.box.reach(self.here, way) * Q(19, 20))
            yield self._segment("next", self.here, end, arrow=True)
            anchors = [between(self.box.unit(self.here), self.box.unit(end), t) for t in (0.7, 0.5)]
            template = "${q} → ∞$" if f.state.candidates[ray.entering] > 0 else "${q} → −∞$"
            yield Label(f.say(template, q=f.var(ray.entering)), "next", anchors)
            return
        if choice.test:
            yield from self._stops(choice.test)
        if isinstance(choice.move, Pivot | Flip):
            there = self.space.point(solution(choice.result))
            if there != self.here:
                yield self._segment(
                    "astray" if choice.faults else "next", self.here, there, arrow=True
                )
                yield Shape("dot", "astray" if choice.faults else "next", [self.box.unit(there)])
                if choice.faults:
                    yield Label((f.point(there),), "astray", [self.box.unit(there)])

    def _direction(self, entering: int, way: int) -> Point:
        return self.space.point(edge(self.f.state, entering, way))

    def _stops(self, test: RatioTest) -> Iterator[Item]:
        """The entering variable's edge as a ray, with a mark where each row would stop it."""
        f, way = self.f, self._direction(test.entering, test.direction)
        reach = self.box.reach(self.here, way)
        if not reach:
            return
        yield Shape(
            "line", "ray", [self.box.unit(p) for p in (self.here, along(self.here, way, reach))]
        )
        stops: dict[Q, list[int]] = {}
        for row in test.rows:
            if row.ratio is not None and row.ratio <= reach:
                stops.setdefault(row.ratio, []).append(row.variable)
        for ratio, rows in sorted(stops.items())[:12]:
            at = [self.box.unit(along(self.here, way, ratio))]
            style = "stop winner" if ratio == test.step else "stop"
            data = {"variables": " ".join(map(str, rows))}
            yield Shape("dot", style, at, f.constraint_of(rows[0]), data=data)
            yield Label(f.vars(rows), style, at, optional=ratio != test.step)

    def _current(self) -> Iterator[Item]:
        f, at = self.f, [self.box.unit(self.here)]
        stayed = len(self.path) > 1 and self.path[-2] == self.here
        if stayed and f.node.record and f.node.record.degenerate:
            yield Shape("dot", "stayed", at)
            yield Label(("same point, new basis",), "stayed", at, optional=True)
        style = "current" if self.inside else "current outside"
        yield Shape("dot", style, at)
        yield Label((f.point(self.here), *(() if self.inside else (" outside",))), style, at)
