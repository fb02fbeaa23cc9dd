"""The usual layout: variables across, an objective row, and a row for each constraint.

            x1   x2
max          5    4
sawing       2    1   <=   16
upper        7
"""

import csv
import re
from collections.abc import Mapping
from fractions import Fraction
from io import StringIO

from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.formats.sheets.cells import Cell, Numbers, Row, at, rows_of
from pivotwise.solver.formats.sheets.layout import Layout, is_title
from pivotwise.solver.formats.typed.keywords import SENSES
from pivotwise.solver.numbers import as_decimal, exact_text
from pivotwise.solver.problem import (
    MAX_NAME,
    NON_NEGATIVE,
    Bounds,
    Constraint,
    Problem,
    Relation,
    Sense,
    check_bounds,
    check_size,
)

_LOWER = re.compile(r"(?:lower|lb|lo)(?: bounds?| limits?)?")
_UPPER = re.compile(r"(?:upper|ub|up)(?: bounds?| limits?)?")
_SOLUTION = re.compile(
    r"(?:optimal )?(?:solution|values?|decisions?|(?:decision )?variables?|changing "
    r"cells|quantity|units|totals?)\b.*"
)
_INFINITE = re.compile(r"[-+−]?(?:inf(?:inity)?|∞|1e\+?30)|free|none|unrestricted|urs", re.I)
_IMPLIED: dict[str, Sense] = {"profit": "max", "revenue": "max", "cost": "min", "costs": "min"}


def looks_like_table(text: str) -> bool:
    """Some row has a relation, max or min in a cell of its own, and else a name and numbers."""
    try:
        rows, _ = rows_of(text[:100_000].rpartition("\n")[0] if len(text) > 100_000 else text)
    except ProblemError:
        return False
    for row in rows[:50]:
        filled = [cell for cell in row if cell.text]
        others = [
            cell
            for cell in filled[1:]
            if not (cell.is_number or cell.relation or cell.word in SENSES)
        ]
        marked = any(cell.relation for cell in filled[2:]) or any(
            cell.word in SENSES for cell in filled
        )
        if marked and not others and filled[1:] and (filled[0].is_number or filled[1].is_number):
            return True
    return False


def read_table(text: str) -> Problem:
    return _Table(*rows_of(text)).problem()


def _sense_in(row: Row) -> Sense | None:
    return next((SENSES[w] for cell in row for w in cell.word.split() if w in SENSES), None)


class _Table:
    def __init__(self, rows: list[Row], separator: str) -> None:
        self.layout = Layout(rows)
        self.rows, self.columns, self.notices = (
            self.layout.rows,
            self.layout.variables,
            self.layout.notices,
        )
        cells = (cell for row in self.rows for cell in row if cell.column not in self.layout.labels)
        self.numbers = Numbers(cells, separator)

    def _cell(self, row: Row, column: int | None) -> Cell:
        return at(row, len(row) if column is None else column)

    def _terms(self, row: Row) -> dict[str, Fraction]:
        cells = ((x, row[k]) for x, k in self.columns.items() if k < len(row))
        return {x: a for x, cell in cells if (a := self.numbers.read(cell))}

    def problem(self) -> Problem:
        constraints, objectives, limits = self._sorted_rows()
        objective = self._the_objective(objectives)
        if constant := self.numbers.read(self._cell(objective, self.layout.rhs)):
            self.notices.append(
                f"The objective's right-hand side, {constant}, is read as a constant to add."
            )
        sense, costs = self._sense(objective), self._terms(objective)
        bounds = {x: self._bounds(x, limits) for x in self.columns}
        if False not in limits:
            self.notices.append("There is no row called lower, so every variable is taken as ≥ 0.")
        titles = (cell.text for row in self.layout.titles for cell in row if cell.text)
        title = "".join(filter(str.isprintable, next(titles, "")))[:MAX_NAME].strip() or None
        notices = tuple(dict.fromkeys([*self.numbers.notices, *self.notices]))
        return Problem(
            sense,
            tuple(self.columns),
            costs,
            tuple(constraints),
            bounds,
            constant,
            title,
            None,
            notices,
        )

    def _sorted_rows(self) -> tuple[list[Constraint], list[Row], dict[bool, Row]]:
        """The constraints; the rows that may be the objective; and the lower and upper bounds."""
        constraints, objectives, limits = [], [], dict[bool, Row]()
        for row in self.rows:
            label = self.layout.label(row)
            if relation := self._cell(row, self.layout.relation).relation:
                constraints.append(self._constraint(row, relation, label))
                check_size(len(constraints), len(self.columns))
            elif _LOWER.fullmatch(label.word) or _UPPER.fullmatch(label.word):
                if limits.setdefault(bool(_UPPER.fullmatch(label.word)), row) is not row:
                    raise label.error("syntax", "There is such a row of bounds already.")
            elif not any(
                c.is_number or c.relation for c in row if c.column not in self.layout.labels
            ):
                continue  # A heading, or a note.
            elif _SOLUTION.fullmatch(label.word) and not _sense_in(row):
                self.notices.append(
                    f"The row {quoted(label.text)} is no part of the problem, and is left out."
                )
            else:
                objectives.append(row)
        return constraints, objectives, limits

    def _constraint(self, row: Row, relation: Relation, label: Cell) -> Constraint:
        rhs, header = self._cell(row, self.layout.rhs), self.layout.header
        if not rhs.text:
            raise rhs.error("syntax", "The right-hand side is missing.")
        beyond = at(row, rhs.column + 1)
        if beyond.is_number and not (header and at(header, beyond.column).text):
            raise beyond.error(
                "syntax", "A number follows the right-hand side. Has a decimal comma split it?"
            )
        if self._cell(row, self.layout.relation).text in ("<", ">"):
            self.notices.append("Strict inequalities are read as weak ones: < as ≤, and > as ≥.")
        return Constraint(
            self._terms(row), relation, self.numbers.read(rhs), label.name if label.text else None
        )

    def _the_objective(self, rows: list[Row]) -> Row:
        if not rows:
            message = (
                "There is no objective row. It has max or min in its first cell, and no relation."
            )
            raise ProblemError("no-objective", message, self.rows[0][0].line, 1)
        objective = next((row for row in rows if _sense_in(row)), rows[0])
        for row in rows:
            if stray := next((cell for cell in row if cell.relation), None):
                raise stray.error(
                    "syntax", "This relation is not in the same column as the others."
                )
            if row is not objective:
                raise self._cell(row, self.layout.relation).error(
                    "no-relation", "This row needs a relation: <=, >= or =."
                )
        return objective

    def _sense(self, row: Row) -> Sense:
        if sense := _sense_in(row):
            return sense
        label = self.layout.label(row)
        above = next(filter(None, map(_sense_in, self.layout.titles)), None)
        if sense := above or next(
            (_IMPLIED[word] for word in label.word.split() if word in _IMPLIED), None
        ):
            self.notices.append(f"The objective row has no max or min, and is taken as {sense}.")
            return sense
        raise row[0].error("no-objective", "Begin the objective row with max or min.")

    def _bounds(self, name: str, limits: dict[bool, Row]) -> Bounds:
        ends = list(NON_NEGATIVE)
        for is_upper, row in limits.items():
            cell = at(row, self.columns[name])
            if _INFINITE.fullmatch(cell.text):
                if cell.text[0] in ("-−" if is_upper else "+iI∞1"):
                    raise cell.error("bad-bound", f"No value of {name} is that large in size.")
                ends[is_upper] = None
            elif cell.text:
                ends[is_upper] = self.numbers.read(cell)
        try:
            check_bounds(name, (ends[0], ends[1]))
        except ProblemError as error:
            raise at(limits[True], self.columns[name]).error(error.code, error.message) from None
        return ends[0], ends[1]


def to_cells(problem: Problem) -> list[list[str]]:
    def number(value: Fraction | None, infinite: str = "") -> str:
        return infinite if value is None else as_decimal(value) or exact_text(value)

    def across(terms: Mapping[str, Fraction]) -> list[str]:
        return [number(terms.get(x, Fraction(0))) for x in problem.variables]

    bounds = [problem.bounds[x] for x in problem.variables]
    return [
        ["", *map(_as_text, problem.variables), "relation", "rhs"],
        [problem.sense, *across(problem.objective), "", number(problem.constant or None)],
        *(
            [_as_text(row.name or ""), *across(row.terms), row.relation, number(row.rhs)]
            for row in problem.constraints
        ),
        ["lower", *(number(lower, "free") for lower, _ in bounds), "", ""],
        ["upper", *(number(upper) for _, upper in bounds), "", ""],
    ]


def _as_text(name: str) -> str:
    """With an apostrophe, where a spreadsheet or the reader would take it for something else."""
    word = Cell(name, 0, 0, 0).word
    special = is_title(word) or word in SENSES
    return f"'{name}" if name and (special or not name[0].isalpha()) else name


def to_csv(problem: Problem) -> str:
    output = StringIO()
    csv.writer(output).writerows(
        [*([[_as_text(problem.title)]] if problem.title else []), *to_cells(problem)]
    )
    return output.getvalue()
