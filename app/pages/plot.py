"""The live plot: a drawing, and the few conversions that its SVG template needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pivotwise.solver.geometry.drawing import Camera, Drawing, draw
from pivotwise.solver.geometry.labels import HEIGHT, WIDTH
from pivotwise.solver.geometry.scene import Scene, scene_of
from pivotwise.solver.typeset.html import COLOURS
from pivotwise.solver.views.frame import Frame


@dataclass(frozen=True)
class Plot:
    scene: Scene
    drawing: Drawing
    width: int = WIDTH
    height: int = HEIGHT

    @staticmethod
    def points(points: Iterable[Sequence[float]]) -> str:
        return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)

    @staticmethod
    def colour(constraint: int | None) -> str:
        return "" if constraint is None else f" c{constraint % COLOURS}"


def plot_of(f: Frame) -> Plot | None:
    scene = scene_of(f)
    return Plot(scene, draw(scene, Camera())) if scene else None
