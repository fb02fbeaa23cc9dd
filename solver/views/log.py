"""The step log: the problem, its standard form, each step, and the result with its proof."""

from collections.abc import Iterator

from pivotwise.solver.engine.task import ENDINGS
from pivotwise.solver.explain.proof import proof
from pivotwise.solver.explain.setup import standard_form
from pivotwise.solver.explain.step import explanation, headline
from pivotwise.solver.typeset.model import Block, Heading, Paragraph, Strong
from pivotwise.solver.views.algebra import algebra, details
from pivotwise.solver.views.frame import WHOLE, WINDOW_COLUMNS, WINDOW_ROWS, Frame
from pivotwise.solver.views.notation import PLAIN, Style
from pivotwise.solver.views.statement import statement
from pivotwise.solver.walk import Walk

# A log gives its steps up to about this many table cells, and leaves out the rest.
MOST_CELLS = 150_000


def step_log(walk: Walk, style: Style = PLAIN) -> Iterator[Block]:
    yield from opening(walk, style)
    yield from steps(walk, style)


def opening(walk: Walk, style: Style) -> Iterator[Block]:
    first = Frame(walk, walk.history.root, style=style)
    yield Heading(("The problem",), 1)
    yield from statement(first, walk.problem, first.own_z)
    yield from (Paragraph((notice,), "note") for notice in walk.problem.notices)
    if style.notation.numbers != "fractions":
        yield Paragraph(("Underlined numbers are rounded.",), "note")
    yield Heading(("Standard form",), 1)
    yield from standard_form(first)


def steps(walk: Walk, style: Style) -> Iterator[Block]:
    in_full, phase = _steps_in_full(walk, style), ""
    for node in walk.node.path()[1:]:
        assert node.parent
        if node.depth > in_full:
            left = f"Steps {node.depth} to {walk.node.depth} are left out, to keep this log short."
            yield Paragraph((left,), "note")
            break
        f = Frame(walk, node.parent, walk.made(node), style)
        if f.phase_name != phase:
            yield Heading((phase := f.phase_name,), 1)
        yield Heading((f"Step {node.depth}: ", *headline(f)))
        forced = [Paragraph((Strong("The move is made anyway."),))] * bool(f.choice.faults)
        yield from (*algebra(f), *explanation(f), *forced, *details(f))
    last = Frame(walk, walk.node, style=style)
    yield Heading(("Result" if last.choice.task in ENDINGS else "Where the method stands",), 1)
    yield from current(last)


def current(f: Frame) -> list[Block]:
    return [*algebra(f), *explanation(f), *details(f), *proof(f)]


def _steps_in_full(walk: Walk, style: Style) -> int:
    rows, columns = len(walk.form.rhs), len(walk.form.columns) - len(walk.form.rhs)
    budget = MOST_CELLS // (1 + (style.view != "dictionary")) // (1 + 3 * style.working)
    if rows * columns <= WHOLE:
        return budget // ((rows + 1) * (columns + 1) + 20)
    # Only a window is shown, but each step of a large problem is slow to replay.
    return budget // (WINDOW_ROWS * WINDOW_COLUMNS + 2 * (rows + columns))
