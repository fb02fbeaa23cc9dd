"""The step log: the problem, its standard form, each step, and the result with its proof."""

from collections.abc import Iterator

from pivotwise.solver.engine.task import ENDINGS
from pivotwise.solver.explain.proof import proof
from pivotwise.solver.explain.setup import standard_form
from pivotwise.solver.explain.step import explanation, headline
from pivotwise.solver.typeset.model import Block, Heading, Paragraph
from pivotwise.solver.views.dictionary import dictionary
from pivotwise.solver.views.frame import WHOLE, WINDOW_COLUMNS, WINDOW_ROWS, Frame
from pivotwise.solver.views.statement import statement
from pivotwise.solver.walk import Walk

# A log gives its steps in full up to about this many table cells, and leaves out the rest.
MOST_CELLS = 150_000


def opening(walk: Walk) -> Iterator[Block]:
    first = Frame(walk, walk.history.root)
    yield Heading(("The problem",), 1)
    yield from statement(first, walk.problem, first.own_z)
    yield from (Paragraph((notice,), "note") for notice in walk.problem.notices)
    yield Heading(("Standard form",), 1)
    yield from standard_form(first)


def step_log(walk: Walk) -> Iterator[Block]:
    yield from opening(walk)
    yield from steps(walk)


def steps(walk: Walk) -> Iterator[Block]:
    in_full, phase = _steps_in_full(walk), ""
    for node in walk.node.path()[1:]:
        assert node.parent
        if node.depth > in_full:
            left = f"Steps {node.depth} to {walk.node.depth} are left out, to keep this log short."
            yield Paragraph((left,), "note")
            break
        f = Frame(walk, node.parent, walk.made(node))
        if f.phase_name != phase:
            yield Heading((phase := f.phase_name,), 1)
        yield Heading((f"Step {node.depth}: ", *headline(f)))
        yield from dictionary(f)
        yield from explanation(f)
    last = Frame(walk, walk.node)
    yield Heading(("Result" if last.choice.task in ENDINGS else "Where the method stands",), 1)
    yield from current(last)


def current(f: Frame) -> list[Block]:
    return [*dictionary(f), *explanation(f), *proof(f)]


def _steps_in_full(walk: Walk) -> int:
    rows, columns = len(walk.form.rhs), len(walk.form.columns) - len(walk.form.rhs)
    if rows * columns <= WHOLE:
        return MOST_CELLS // ((rows + 1) * (columns + 1) + 20)
    # Only a window is shown, but each step of a large problem is slow to replay.
    return MOST_CELLS // (WINDOW_ROWS * WINDOW_COLUMNS + 2 * (rows + columns))
