"""Check my work: a solution done on paper, and the first place where it goes wrong.

A pivot is a line with its entering and its leaving variable. Rows of numbers after it are the table
that it gives. A line may also say optimal, unbounded or infeasible.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, product

from pivotwise.solver.engine.choice import Choice
from pivotwise.solver.engine.task import Task
from pivotwise.solver.errors import PivotwiseError, ProblemError
from pivotwise.solver.explain.faults import objection
from pivotwise.solver.formats.decoding import split_lines
from pivotwise.solver.practice.exercise import Exercise, Practice
from pivotwise.solver.practice.mistakes import Kind, Mistake
from pivotwise.solver.practice.numbers import MOST_CELLS, Grid, judge_numbers, wrong_cells
from pivotwise.solver.practice.verdicts import VERDICTS
from pivotwise.solver.typeset import plain
from pivotwise.solver.views.frame import Frame
from pivotwise.solver.views.notation import Style
from pivotwise.solver.walk import Walk

MOST_LINES = 400

_NUMBER = re.compile(r"[-+−(]*[\d.,/M][-+−\d.,/M()]*")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉′", "0123456789'")

Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Finding:
    """`pivots` were right. If all of it is, `line`, `kind` and `message` are None."""

    pivots: int
    finished: bool
    line: int | None = None
    kind: str | None = None
    message: str | None = None


class Marking:
    def __init__(self, walk: Walk, work: str, style: Style, rule: str | None = None) -> None:
        self.walk, self.style, self.rule = (
            Walk(walk.problem, replace(walk.options, refactor_at=())),
            style,
            rule,
        )
        names = [
            *enumerate(v.name for v in walk.form.variables),
            *enumerate(style.notation.names(walk.form)),
        ]
        self._names = {name.casefold(): j for j, name in names} | {name: j for j, name in names}
        self.pivots, self.line, self.finished = 0, 0, False
        try:
            self.mistake = next(filter(None, self._marks(work)), None)
        except PivotwiseError as error:
            raise ProblemError(error.code, error.message, self.line, 1) from None

    @property
    def finding(self) -> Finding:
        if self.mistake is None:
            return Finding(self.pivots, self.finished or self.walk.status in VERDICTS)
        kind = self.mistake.kind.name.lower().replace("_", "-")
        return Finding(self.pivots, False, self.line, kind, plain.text(self.mistake.text))

    def _marks(self, work: str) -> Iterator[Mistake | None]:
        lines = [
            (k, re.findall(r"[^\s|;:&\\=]+", line.translate(_SUBSCRIPTS)))
            for k, line in enumerate(split_lines(work), 1)
        ]
        lines = [(k, words) for k, words in lines if any(map(str.isalnum, "".join(words)))]
        if not 0 < len(lines) <= MOST_LINES:
            self.line = 1
            raise ProblemError(
                "bad-work", f"Give 1 to {MOST_LINES} lines, such as: x1 enters, x4 leaves"
            )
        for is_table, group in groupby(
            lines, lambda line: sum(bool(_NUMBER.fullmatch(w)) for w in line[1]) > 1
        ):
            if is_table:
                yield self._table(list(group))
                continue
            for self.line, words in group:
                yield from self._statement(words)

    def _statement(self, words: list[str]) -> Iterator[Mistake | None]:
        parts = [
            part.rstrip(".").replace("_", "") if part not in self._names else part
            for word in words
            for part in re.split(r"<?->|[,/↔→]", word)
        ]
        named = [
            self._names[key]
            for part in parts
            for key in [part if part in self._names else part.casefold()]
            if key in self._names
        ]
        said = " ".join(parts).casefold()
        if verdict := next((v for v in ("unbounded", "infeasible", "optimal") if v in said), None):
            yield self._answer([verdict])
            self.finished = True
        elif len(named) > 2 or (
            not named and re.match(r"(phase|step|tableau|dictionary|iteration)\b", said)
        ):
            return  # A heading, or a table's row of names.
        elif len(named) == 2 or (named and "flip" in said):
            leaving_first = re.search(r"\b(?:(leav\w*|out)|enter\w*|in)\b", said)
            q, p = (
                (named[-1], named[0])
                if leaving_first and leaving_first[1]
                else (named[0], named[-1])
            )
            yield self._pivot(q, p)
            self.pivots += 1
        else:
            known = ", ".join(self.style.notation.names(self.walk.form)[:16])
            raise ProblemError(
                "bad-work",
                f"Name the entering and the leaving variable. The variables are {known}.",
            )

    def _settle(self, tasks: tuple[Task, ...]) -> None:
        """Make the moves that nobody writes down as a pivot."""
        while (choice := self.walk.by_rule()).task in tasks:
            self.walk.make(choice)

    def _pivot(self, q: int, p: int) -> Mistake | None:
        self._settle((Task.BEGIN_PHASE_TWO, Task.BEGIN_TEMPORARY))
        name, task = self.walk.form.name, Choice.of(self.walk.state, None).task
        if task in (Task.DRIVE_OUT, Task.ENTER_X0):
            if not (choice := self.walk.by_hand(name(q), name(p))).faults:
                self.walk.make(choice)
                return None
            f = Frame(self.walk, self.walk.node, choice, self.style)
            return Mistake(Kind.NOT_SMALLEST, objection(f))
        return self._answer(["go-on", *map(name, (p, q) if task is Task.DUAL else (q, p))])

    def _answer(self, answers: list[str]) -> Mistake | None:
        if answers[0] != "go-on":
            self._settle((Task.DRIVE_OUT, Task.BEGIN_PHASE_TWO))
        practice = Practice(self.rule)
        for answer in answers:
            practice, mistake = Exercise(self.walk, practice, self.style).answer(answer)
            if mistake:
                return mistake
        return None

    def _table(self, lines: list[Line]) -> Mistake | None:
        """Books differ in layout, so the one that fits best is taken."""
        self.line, walk = lines[0][0], self.walk
        if (len(walk.state.basis) + 1) * len(walk.form.columns) > MOST_CELLS:
            raise ProblemError("bad-work", f"Tables are checked up to {MOST_CELLS} cells.")
        size = len(walk.state.basis) + 1
        if len(lines) == 2 * size:  # The last of Phase I, and the first of Phase II.
            return self._table(lines[:size]) or self._table(lines[size:])
        typed = [
            [w for w in words if _NUMBER.fullmatch(w) and w not in self._names]
            for _, words in lines
        ]
        states = [
            walk.state,
            *[choice.result for choice in [walk.by_rule()] if choice.task is Task.BEGIN_PHASE_TWO],
        ]
        fits = [
            (grid, style)
            for state, style in product(states, _layouts(self.style))
            if [len(row) for row in typed] == [len((grid := Grid.of(state, style)).columns)] * size
        ]
        if not fits:
            raise ProblemError("bad-work", self._shape(size))
        grid, style = min(fits, key=lambda fit: len(wrong_cells(fit[0], typed, rounded_ok=True)))
        f = (
            Frame(walk, walk.node.parent, walk.made(walk.node), style)
            if walk.node.parent
            else Frame(walk, walk.node, style=style)
        )
        if mistake := judge_numbers(f, grid, typed, rounded_ok=True):
            self.line = lines[min(mistake.cells)[0]][0]
        return mistake

    def _shape(self, size: int) -> str:
        state, names = self.walk.state, self.style.notation.names(self.walk.form)
        columns = ", ".join(names[j] for j in sorted([*state.basis, *state.nonbasic]))
        return (
            f"A tableau here has {size} rows, each with a number for {columns} and the right-hand "
            "side."
        )


def _layouts(style: Style) -> Iterator[Style]:
    """The reader's own comes first."""
    yield Style("tableau" if style.view == "tableau" else "dictionary", notation=style.notation)
    for view, row, sign, rhs in product(
        ("tableau", "dictionary"), ("top", "bottom"), ("cj-zj", "zj-cj"), ("right", "left")
    ):
        yield Style(view, notation=replace(style.notation, objective_row=row, sign=sign, rhs=rhs))
