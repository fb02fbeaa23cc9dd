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
from pivotwise.solver.formats.sheets.cells import Cell, Numbers, Row, rows_of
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
    check_name,
    check_size,
)

_LOWER = re.compile(r"(?:lower|lb|lo)(?: bounds?| limits?)?")
_UPPER = re.compile(r"(?:upper|ub|up)(?: bounds?| limits?)?")
_SOLUTION = re.compile(
    r"(?:optimal )?(?:solution|values?|decisions?|(?:decision )?variables?|changing "
    r"cells|quantity|units)\b.*"
)
_TOTAL = re.compile(r"totals?|lhs|left (?:hand )?side|used|usage|sum|sumproduct|actual")
_LABELS = re.compile(r"|names?|rows?|constraints?|labels?|no|id")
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


def _at(row: Row, k: int) -> Cell:
    return (
        row[k]
        if k < len(row)
        else Cell("", row[0].line, k, row[-1].start + len(row[-1].text) + k - len(row) + 1)
    )


def _sense_in(row: Row) -> Sense | None:
    return next((SENSES[w] for cell in row for w in cell.word.split() if w in SENSES), None)


class _Table:
    def __init__(self, rows: list[Row], separator: str) -> None:
        def is_data(row: Row) -> bool:
            cells = row if len(row) > 1 else []
            return any((cell.is_number or cell.relation) and not cell.literal for cell in cells)

        first = next((k for k, row in enumerate(rows) if is_data(row)), None)
        if first is None:
            raise ProblemError("no-objective", "The table has no row of numbers.", 1, 1)
        self.above, self.rows = rows[:first], rows[first:]
        self.numbers, self.notices = Numbers(self.rows, separator), list[str]()
        marks = (cell.column for row in self.rows for cell in row if cell.relation)
        self.header = next((row for row in reversed(self.above) if len(row) > 1), None)
        titled = (cell.column for cell in self.header or () if cell.word == "relation")
        self.relations = next(marks, None) or next(titled, None)
        self.columns = self._columns()

    def _columns(self) -> dict[str, int]:
        """Each variable's column."""
        data = [row for row in self.rows if self._relation(row)] or self.rows
        end = self.relations or max(map(len, [*self.rows, self.header or []]))
        titles = [_at(self.header, k) for k in range(end)] if self.header else []
        self.first = 0
        while self.first < end and self._holds_labels(data, titles):
            self.first += 1
        if not titles:
            self.notices.append("There is no row of names, so the variables are x1, x2 and so on.")
            return {f"x{k - self.first + 1}": k for k in range(self.first, end)}
        columns: dict[str, int] = {}
        for title in titles[self.first :]:
            is_last = title.column == end - 1 and bool(columns)
            if not title.text and not any(_at(row, title.column).text for row in self.rows):
                continue
            if is_last and self.relations and _TOTAL.fullmatch(title.word):
                self.notices.append(
                    f"The column {quoted(title.text)} is read as totals, and left out."
                )
            elif not title.text or title.text in columns:
                raise title.error("bad-name", "This column needs a variable's name of its own.")
            else:
                columns[self._name(title)] = title.column
        return columns

    def _holds_labels(self, data: list[Row], titles: list[Cell]) -> bool:
        cells = [cell for row in data if (cell := _at(row, self.first)).text]
        if titles and not titles[self.first].literal and _LABELS.fullmatch(titles[self.first].word):
            return True
        # A column of coefficients may have a slip in it, which must be reported as that.
        named = any(cell.word in SENSES for row in self.rows if (cell := _at(row, self.first)).text)
        return named or (
            not any(cell.is_number for cell in cells)
            and (bool(cells) or not titles)
            and not self._is_costed()
        )

    def _is_costed(self) -> bool:
        return any(_at(row, self.first).is_number for row in self.rows)

    def _name(self, cell: Cell) -> str:
        try:
            check_name(cell.text)
        except ProblemError as error:
            raise cell.error(error.code, error.message) from None
        return cell.text

    def _relation(self, row: Row) -> Relation | None:
        return None if self.relations is None else _at(row, self.relations).relation

    def _label(self, row: Row) -> Cell:
        return next(
            (
                cell
                for cell in reversed(row[: self.first])
                if cell.text and not (cell.is_number and not cell.literal)
            ),
            Cell("", row[0].line, 0, 0),
        )

    def _terms(self, row: Row) -> dict[str, Fraction]:
        return {
            x: a
            for x, k in self.columns.items()
            if k < len(row) and (a := self.numbers.read(row[k]))
        }

    def problem(self) -> Problem:
        constraints, objectives, limits = [], [], dict[bool, Row]()
        for row in self.rows:
            label = self._label(row)
            if self._relation(row):
                constraints.append(self._constraint(row, label))
                check_size(len(constraints), len(self.columns))
            elif _LOWER.fullmatch(label.word) or _UPPER.fullmatch(label.word):
                if limits.setdefault(bool(_UPPER.fullmatch(label.word)), row) is not row:
                    raise label.error("syntax", "There is such a row of bounds already.")
            elif not any(cell.is_number or cell.relation for cell in row[self.first :]):
                continue  # A heading, or a note.
            elif _SOLUTION.fullmatch(label.word) and not _sense_in(row):
                self.notices.append(
                    f"The row {quoted(label.text)} is read as a solution, and left out."
                )
            else:
                objectives.append(row)
        objective = self._the_objective(objectives)
        constant = (
            self.numbers.read(_at(objective, self.relations + 1)) if self.relations else Fraction(0)
        )
        if constant:
            self.notices.append(
                f"The objective's right-hand side, {constant}, is read as a constant to add."
            )
        sense, costs = self._sense(objective), self._terms(objective)
        bounds = {x: self._bounds(x, limits) for x in self.columns}
        if False not in limits:
            self.notices.append("There is no row called lower, so every variable is taken as ≥ 0.")
        titles = (
            cell.text for row in self.above if row is not self.header for cell in row if cell.text
        )
        notices = tuple(dict.fromkeys([*self.numbers.notices, *self.notices]))
        title = "".join(filter(str.isprintable, next(titles, "")))[:MAX_NAME].strip() or None
        return Problem(
            sense,
            tuple(self.columns),
            costs,
            tuple(constraints),
            bounds,
            constant,
            title,
            notices=notices,
        )

    def _constraint(self, row: Row, label: Cell) -> Constraint:
        relation = self._relation(row)
        assert relation
        assert self.relations
        rhs = _at(row, self.relations + 1)
        if not rhs.text:
            raise rhs.error("syntax", "The right-hand side is missing.")
        beyond = _at(row, self.relations + 2)
        if beyond.is_number and not (self.header and _at(self.header, beyond.column).text):
            raise beyond.error(
                "syntax", "A number follows the right-hand side. Has a decimal comma split it?"
            )
        if row[self.relations].text in ("<", ">"):
            self.notices.append("Strict inequalities are read as weak ones: < as ≤, and > as ≥.")
        return Constraint(
            self._terms(row),
            relation,
            self.numbers.read(rhs),
            self._name(label) if label.text else None,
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
                raise _at(row, self.relations or len(row)).error(
                    "no-relation", "This row needs a relation: <=, >= or =."
                )
        return objective

    def _sense(self, row: Row) -> Sense:
        if sense := _sense_in(row):
            return sense
        label = self._label(row)
        above = next(
            filter(None, map(_sense_in, (r for r in self.above if r is not self.header))), None
        )
        if sense := above or next(
            (_IMPLIED[word] for word in label.word.split() if word in _IMPLIED), None
        ):
            self.notices.append(f"The objective row has no max or min, and is taken as {sense}.")
            return sense
        raise row[0].error("no-objective", "Begin the objective row with max or min.")

    def _bounds(self, name: str, limits: dict[bool, Row]) -> Bounds:
        ends = list(NON_NEGATIVE)
        for is_upper, row in limits.items():
            cell = _at(row, self.columns[name])
            if _INFINITE.fullmatch(cell.text):
                if cell.text[0] in ("-−" if is_upper else "+iI∞1"):
                    raise cell.error("bad-bound", f"No value of {name} is that large in size.")
                ends[is_upper] = None
            elif cell.text:
                ends[is_upper] = self.numbers.read(cell)
        try:
            check_bounds(name, (ends[0], ends[1]))
        except ProblemError as error:
            raise _at(limits[True], self.columns[name]).error(error.code, error.message) from None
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
    special = (
        _TOTAL.fullmatch(word) or _LABELS.fullmatch(word) or word in ("relation", "rhs", *SENSES)
    )
    return f"'{name}" if name and (special or not name[0].isalpha()) else name


def to_csv(problem: Problem) -> str:
    output = StringIO()
    csv.writer(output).writerows(
        [*([[_as_text(problem.title)]] if problem.title else []), *to_cells(problem)]
    )
    return output.getvalue()
