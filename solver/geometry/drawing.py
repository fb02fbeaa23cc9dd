"""A scene through a camera: flat shapes in drawing order, and labels that keep apart."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, dist, radians, sin

from pivotwise.solver.geometry.box import Unit
from pivotwise.solver.geometry.labels import HEIGHT, WIDTH, Flat, Placed, place_labels
from pivotwise.solver.geometry.scene import Scene
from pivotwise.solver.geometry.shapes import Label, Shape

HEADS = {"axis": 7.0, "side": 7.0, "gradient": 9.0, "path": 13.0, "next": 13.0, "astray": 13.0}
_SHORT_OF_DOT = {"path": 7.0, "next": 6.0, "astray": 6.0}
_ORDER = {"area": 0, "line": 1, "arrow": 1, "dot": 2}


@dataclass(frozen=True)
class Camera:
    """In degrees. The view is orthographic, with the third axis upright."""

    azimuth: float = 32.0
    elevation: float = 20.0
    zoom: float = 1.0

    def frame(self) -> tuple[Unit, Unit, Unit]:
        """The directions to the right, upward, and toward the eye."""
        a, e = radians(self.azimuth), radians(self.elevation)
        return (
            (-sin(a), cos(a), 0.0),
            (-sin(e) * cos(a), -sin(e) * sin(a), cos(e)),
            (cos(e) * cos(a), cos(e) * sin(a), sin(e)),
        )


@dataclass(frozen=True)
class Lens:
    """screen = middle + (right·(p − pivot), down·(p − pivot))."""

    right: Unit
    down: Unit
    eye: Unit
    pivot: Unit
    middle: Flat
    scale: float = 1.0

    def __call__(self, point: Unit) -> Flat:
        p = (point[0] - self.pivot[0], point[1] - self.pivot[1], point[2] - self.pivot[2])
        return self.middle[0] + _dot(self.right, p), self.middle[1] + _dot(self.down, p)

    def hides(self, normals: Sequence[Unit]) -> bool:
        return bool(normals) and all(_dot(normal, self.eye) < 0 for normal in normals)


@dataclass(frozen=True)
class Drawn:
    shape: Shape
    points: list[Flat]
    head: list[Flat]  # An arrow's triangle.
    hidden: bool
    light: float  # How squarely a face is lit, from 0 to 1.


@dataclass(frozen=True)
class Drawing:
    lens: Lens
    shapes: list[Drawn]
    labels: list[Placed]


def draw(scene: Scene, camera: Camera) -> Drawing:
    lens = _solid_lens(scene, camera) if scene.dimensions == 3 else _flat_lens(scene)
    shapes: list[Drawn] = []
    for layer in (scene.backdrop, scene.progress):
        drawn = [_project(item, lens) for item in layer if isinstance(item, Shape)]
        shapes += sorted(
            drawn, key=lambda d: (d.shape.style != "grid", _ORDER[d.shape.kind], not d.hidden)
        )
    labels = [item for item in (*scene.backdrop, *scene.progress) if isinstance(item, Label)]
    obstacles = [
        (d.shape, d.points) for d in shapes if d.shape.kind != "area" and d.shape.style != "grid"
    ]
    seen = [
        (label, [lens(a) for a in label.anchors], lens.hides(label.normals)) for label in labels
    ]
    return Drawing(lens, shapes, place_labels(seen, obstacles))


def _dot(a: Unit, b: Unit) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _flat_lens(scene: Scene) -> Lens:
    ticks = [i.text[0] for i in scene.backdrop if isinstance(i, Label) and i.place == "left"]
    left = 18 + 7.5 * max((len(t) for t in ticks if isinstance(t, str)), default=0)
    right, top, bottom = 30, 22, 28
    across, down = (WIDTH - left - right, 0.0, 0.0), (0.0, top + bottom - HEIGHT, 0.0)
    return Lens(across, down, (0.0, 0.0, 1.0), (0.0, 0.0, 0.0), (left, HEIGHT - bottom))


def _solid_lens(scene: Scene, camera: Camera) -> Lens:
    """Fitted for the default camera, so that the size does not change as the scene turns."""
    shapes = [i for i in scene.backdrop if isinstance(i, Shape)]
    shapes += [
        i
        for i in scene.progress
        if isinstance(i, Shape) and i.style.startswith(("current", "astray", "visited"))
    ]
    points = [point for shape in shapes for point in shape.points]
    frame = Camera().frame()
    spans = [(min(d := [_dot(axis, p) for p in points]), max(d)) for axis in frame]
    x, y, z = (
        sum((a + b) / 2 * axis[k] for (a, b), axis in zip(spans, frame, strict=True))
        for k in range(3)
    )
    (left, right), (low, high), _ = spans
    scale = camera.zoom * min((WIDTH - 90) / (right - left), (HEIGHT - 60) / (high - low))
    (rx, ry, rz), (ux, uy, uz), eye = camera.frame()
    across, down = (scale * rx, scale * ry, scale * rz), (-scale * ux, -scale * uy, -scale * uz)
    return Lens(across, down, eye, (x, y, z), (WIDTH / 2, HEIGHT / 2), scale / camera.zoom)


def _project(shape: Shape, lens: Lens) -> Drawn:
    points, head = [lens(point) for point in shape.points], list[Flat]()
    if shape.kind == "arrow":
        points, head = _arrow(
            points, HEADS.get(shape.style, 10.0), _SHORT_OF_DOT.get(shape.style, 0.0)
        )
    light = abs(_dot(shape.normals[0], lens.eye)) if shape.kind == "area" and shape.normals else 1.0
    return Drawn(shape, points, head, lens.hides(shape.normals), light)


def _arrow(points: list[Flat], size: float, short: float) -> tuple[list[Flat], list[Flat]]:
    (ax, ay), (bx, by) = points
    length = dist(*points)
    if length < size + short:
        return points, []
    dx, dy = (bx - ax) / length, (by - ay) / length
    tx, ty = bx - short * dx, by - short * dy
    x, y, w = tx - size * dx, ty - size * dy, size * 0.42
    return [(ax, ay), (x, y)], [(tx, ty), (x - w * dy, y + w * dx), (x + w * dy, y - w * dx)]
