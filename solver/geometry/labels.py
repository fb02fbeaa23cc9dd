"""Label placement: the important ones first, each where it covers least."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import dist

from pivotwise.solver.geometry.shapes import Label, Shape
from pivotwise.solver.typeset.runs import Run, runs

Flat = tuple[float, float]
Rectangle = tuple[float, float, float, float]

WIDTH, HEIGHT = 540, 450
SIZE, TICK_SIZE = 17.5, 14.5
LONGEST = 34  # Characters; a longer label is cut short.

_FIRST = (
    "axis-name",
    "probe",
    "current",
    "astray",
    "stop winner",
    "next",
    "side",
    "level",
    "stayed",
    "tick",
)
_AROUND = ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (0, -1), (-1, 0), (0, 1))
_CELL = 5


@dataclass(frozen=True)
class Placed:
    label: Label
    runs: list[Run]
    at: Flat  # The centre of the text.
    anchor: int
    size: float
    hidden: bool
    leader: list[Flat]  # A line from the anchor, for a label that had to move away.


def place_labels(
    labels: Sequence[tuple[Label, list[Flat], bool]], obstacles: Sequence[tuple[Shape, list[Flat]]]
) -> list[Placed]:
    ink = _ink(obstacles)
    taken: list[Rectangle] = [
        (x - 7, y - 7, x + 7, y + 7)
        for shape, [(x, y), *_] in obstacles
        if shape.kind == "dot" and shape.style not in ("vertex", "tick")
    ]
    placed = []
    for label, anchors, hidden in sorted(labels, key=lambda entry: _rank(entry[0])):
        text, size = runs(label.text, LONGEST), TICK_SIZE if label.style == "tick" else SIZE
        half = (size * sum(run.width for run in text) / 2 + 2, size * 0.58)
        best: tuple[float, Flat, int, float] | None = None
        for cost, (x, y), k, gap in _spots(label, anchors, half):
            if best and cost >= best[0]:
                break
            box = (x - half[0], y - half[1], x + half[0], y + half[1])
            if _on_canvas(box) and not any(_overlap(box, other) for other in taken):
                cost += _covered(box, ink) * (label.style != "tick")
                best = min(best or (cost, (x, y), k, gap), (cost, (x, y), k, gap))
        if best:
            _, (x, y), k, gap = best
            taken.append(box := (x - half[0], y - half[1], x + half[0], y + half[1]))
            ax, ay = anchors[k]
            nearest = (min(max(ax, box[0]), box[2]), min(max(ay, box[1]), box[3]))
            placed.append(
                Placed(label, text, (x, y), k, size, hidden, [(ax, ay), nearest] * (gap > 15))
            )
    return placed


def _rank(label: Label) -> int:
    if label.style == "tick" and len(label.anchors) == 1 and 0.0 in label.anchors[0]:
        return 0  # In the margin, where nothing else belongs.
    return next((k for k, style in enumerate(_FIRST) if label.style.startswith(style)), len(_FIRST))


def _spots(label: Label, anchors: list[Flat], half: Flat) -> list[tuple[float, Flat, int, float]]:
    """Each possible centre with its cost, its anchor and its distance from it; cheapest first."""

    def spots() -> Iterator[tuple[float, Flat, int, float]]:
        for k, (x, y) in enumerate(anchors):
            if label.place in ("below", "left"):
                below = label.place == "below"
                yield 0, (x, y + half[1] + 7) if below else (x - half[0] - 7, y), k, 0
                continue
            if label.place == "on":
                yield k / 4, (x, y), k, 0
            near = 3.0 if len(anchors) > 1 else 7.5
            for gap, cost in ((near, 0), (24.0, 5), (48.0, 11))[: 1 if label.optional else 3]:
                for turn, (dx, dy) in enumerate(_AROUND):
                    reach = gap * (1 if dx and dy else 1.35)
                    centre = (x + dx * (half[0] + reach), y + dy * (half[1] + reach))
                    yield cost + k / 2 + turn / 20 + 6 * (label.place == "on"), centre, k, gap

    return sorted(spots())


def _ink(obstacles: Sequence[tuple[Shape, list[Flat]]]) -> set[tuple[int, int]]:
    """The cells of a coarse grid that lines pass through."""
    cells = set()
    for _, points in obstacles:
        (ax, ay), (bx, by) = points[0], points[-1]
        count = min(int(dist(points[0], points[-1]) / _CELL), 300) + 1
        dx, dy = (bx - ax) / count, (by - ay) / count
        cells |= {
            (int((ax + k * dx) / _CELL), int((ay + k * dy) / _CELL)) for k in range(count + 1)
        }
    return cells


def _covered(box: Rectangle, ink: set[tuple[int, int]]) -> int:
    left, top, right, bottom = (int(edge / _CELL) for edge in box)
    return sum((x, y) in ink for x in range(left, right + 1) for y in range(top + 1, bottom))


def _on_canvas(box: Rectangle) -> bool:
    return box[0] >= 0 and box[1] >= 0 and box[2] <= WIDTH and box[3] <= HEIGHT


def _overlap(a: Rectangle, b: Rectangle) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
