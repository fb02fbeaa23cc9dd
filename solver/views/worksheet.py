"""A run as blanks to fill in."""

from collections.abc import Iterator

from pivotwise.solver.engine.moves import Flip, PhaseChange, Pivot
from pivotwise.solver.engine.state import State
from pivotwise.solver.errors import PivotwiseError
from pivotwise.solver.explain.step import headline
from pivotwise.solver.typeset.model import (
    CENTER,
    TERM,
    Blank,
    Block,
    Cell,
    Column,
    Math,
    Paragraph,
    Row,
    Table,
    cell,
)
from pivotwise.solver.views.frame import Frame
from pivotwise.solver.views.log import Extent, Section, opening
from pivotwise.solver.views.notation import Style
from pivotwise.solver.views.phrases import listed, named, op
from pivotwise.solver.walk import Walk

MOST_STEPS, MOST_COLUMNS = 20, 16

_BLANK = Math((Blank(),))


def completed(walk: Walk) -> Walk:
    """A worksheet goes to the end, also from a path that has stopped short."""
    copy = walk.copy_of_path()
    copy.run(on_cycle="bland", seconds=1)
    return copy


def worksheet(walk: Walk, style: Style, extent: Extent) -> Iterator[Section]:
    """The tables are dictionaries if that is the view, and tableaux otherwise."""
    path = walk.node.path()[extent.first - 1 : None if extent.last is None else extent.last + 1]
    if not 0 < len(path) <= MOST_STEPS + 1 or len(walk.form.columns) > MOST_COLUMNS:
        message = (
            f"A worksheet has room for {MOST_STEPS} steps and {MOST_COLUMNS} variables, slacks "
            "included."
        )
        raise PivotwiseError("too-large-to-export", message)
    f = Frame(walk, path[0], style=style)
    yield opening(walk, style)[0]
    start = f.say(
        "Write the {table} of the basis {names}.",
        table=_word(f),
        names=f.vars(f.state.basis) or ("that is empty",),
    )
    yield Section(("The start",), [Paragraph(start), _table(f, f.state)])
    for node in path[1:]:
        assert node.parent
        f = Frame(walk, node.parent, walk.made(node), style)
        blocks: list[Block] = []
        if isinstance(f.choice.move, Pivot | Flip):
            blocks.append(
                Paragraph(f.say("Entering: {b}  Leaving: {b}  Smallest ratio: {b}", b=_BLANK))
            )
        elif isinstance(f.choice.move, PhaseChange):
            blocks.append(
                Paragraph(
                    f.say("Now {what}. Write the new {table}.", what=headline(f), table=_word(f))
                )
            )
        if blocks:
            yield Section(
                (f"Step {node.depth}",), [*blocks, _table(f, f.choice.result)], phase=f.phase_name
            )
    values = listed(
        [
            f.math("{x} = {b}", x=x, b=_BLANK)
            for x in (f.own_z, *map(named, walk.problem.variables))
        ],
        most=20,
    )
    ending = f.say(
        "Is the problem optimal, unbounded or infeasible, or is there more to do? {b}", b=_BLANK
    )
    yield Section(
        ("Result",),
        [Paragraph(ending), Paragraph(f.say("At the last basis, {values}.", values=values))],
    )


def _word(f: Frame) -> str:
    return "dictionary" if f.style.view == "dictionary" else "tableau"


def _table(f: Frame, state: State) -> Table:
    count = len(state.basis) + 1
    if f.style.view == "dictionary":
        terms = [Cell((_BLANK,), "±")] * len(state.nonbasic)
        rows = [Row([cell(_BLANK), cell(op("=")), cell(_BLANK), *terms])] * count
        return Table("blanks", "Dictionary", [CENTER] * 3 + [TERM] * len(terms), rows)
    names = [cell(f.plain_var(j)) for j in sorted([*state.basis, *state.nonbasic])]
    titles = [cell("RHS"), *names] if f.notation.rhs == "left" else [*names, cell("RHS")]
    rows = [
        Row([cell("basis"), *titles], "head"),
        *[Row([cell(_BLANK)] * (len(titles) + 1))] * count,
    ]
    return Table(
        "blanks", "Tableau", [CENTER, Column("center", ruled=True), *[CENTER] * len(names)], rows
    )
