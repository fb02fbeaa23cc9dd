"""The live plot: a drawing, and what its SVG and its sliders need."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from functools import cached_property

from pivotwise.app.pages.place import Place
from pivotwise.solver.geometry.drawing import draw
from pivotwise.solver.geometry.labels import HEIGHT, WIDTH
from pivotwise.solver.geometry.pens import PENS
from pivotwise.solver.geometry.scene import scene_of
from pivotwise.solver.geometry.sliders import values_along
from pivotwise.solver.geometry.vertices import Handle, handles
from pivotwise.solver.typeset.html import COLOURS
from pivotwise.solver.typeset.model import Cell
from pivotwise.solver.views.frame import Frame


class Plot:
    width, height, pens = WIDTH, HEIGHT, PENS

    def __init__(self, f: Frame, place: Place) -> None:
        self.f = f
        self.scene = scene_of(f, place.chosen_axes, place.level, place.step)
        self.drawing = draw(self.scene, **place.camera)
        self.space, self.solid = self.scene.body.space, self.scene.body.n == 3

    @cached_property
    def handles(self) -> list[Handle]:
        return handles(self.f, self.scene.body, self.scene.motion.here)

    @property
    def values(self) -> list[Cell]:
        test, slider = self.f.choice.test, self.scene.motion.slider
        return values_along(self.f, test, slider.value) if test and slider else []

    @property
    def lens(self) -> str:
        """For the script that turns the scene between two pictures from the server."""
        lens = self.drawing.lens
        return json.dumps(
            {
                **asdict(self.drawing.camera),
                "pivot": lens.pivot,
                "middle": lens.middle,
                "scale": lens.scale,
            }
        )

    @staticmethod
    def points(points: Iterable[Sequence[float]]) -> str:
        return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)

    @staticmethod
    def places(points: Iterable[Sequence[float]]) -> str:
        return " ".join(f"{x:.3f},{y:.3f},{z:.3f}" for x, y, z in points)

    @staticmethod
    def colour(name: str, constraint: int | None) -> str:
        return (
            f"c{constraint % COLOURS}" if name == "key" and constraint is not None else f"in-{name}"
        )
