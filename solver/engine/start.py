"""The first basis, and the artificial variables that it needs."""

from collections.abc import Iterable, Sequence

from pivotwise.solver.engine.form import Kind, StandardForm
from pivotwise.solver.engine.lu import Vector
from pivotwise.solver.engine.moves import Position
from pivotwise.solver.engine.phase import Goal
from pivotwise.solver.engine.span import Span
from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.numbers import ONE, ZERO, Q

Start = tuple[StandardForm, Position]


def two_phase(form: StandardForm, goal: Goal = Goal.ARTIFICIAL) -> Start:
    """Slacks where they are feasible, and an artificial in every other row.

    Rows change sign as needed for the first basis to be the identity.
    """
    gaps = _gaps(form)
    ready = own_slacks(form, gaps) | {
        i: j for i, j in form.slacks.items() if gaps[i] * form.rows[i][j] >= ZERO
    }
    signs = [
        int(form.rows[i][ready[i]]) if i in ready else -1 if gap < ZERO else 1
        for i, gap in enumerate(gaps)
    ]
    form, basis = _completed(form.with_signs(signs), ready, upper=None)
    return form, _position(form, goal if form.artificials else Goal.OWN, basis)


def from_basis(form: StandardForm, names: Sequence[str], at_upper: Sequence[str] = ()) -> Start:
    """The named basis, feasible or not. A dependent equality gets an artificial, unasked."""
    span = Span()
    for name in names:
        j = _column(form, name)
        if j in span.members:
            raise ProblemError("bad-basis", f"The basis names {name} twice.")
        if len(span.members) == len(form.rhs):
            raise _wrong_size(len(form.rhs), len(names))
        if (combination := span.add(j, form.columns[j])) is not None:
            raise _singular(form, j, combination)
    if len(names) < len(form.rhs):
        for j, column in enumerate(form.columns):
            if j not in span.members:
                span.add(j, column)
        if len(span.members) > len(names):
            raise _wrong_size(len(span.members), len(names))
    uncovered = sorted(set(range(len(form.rhs))) - set(span.rows))
    form = form.with_artificials(uncovered, upper=ZERO)
    basis = (*span.members, *form.artificials)
    return form, _position(form, Goal.OWN, basis, [_at_upper(form, n, basis) for n in at_upper])


def own_slacks(form: StandardForm, gaps: Vector | None = None) -> dict[int, int]:
    """Equality rows in which the author has written a slack: it has no cost, and no other row."""
    gaps = _gaps(form) if gaps is None else gaps
    found = {}
    for j, (variable, column) in enumerate(zip(form.variables, form.columns, strict=True)):
        plain = variable.kind is Kind.DECISION and variable.is_non_negative
        if plain and len(column) == 1 and j not in form.costs:
            [(i, a)] = column
            if i not in form.slacks and abs(a) == ONE and gaps[i] * a >= ZERO:
                found[i] = j
    return found


def _gaps(form: StandardForm) -> Vector:
    """b − Ax, with every variable at its first resting place."""
    gaps = list(form.rhs)
    for variable, column in zip(form.variables, form.columns, strict=True):
        if rest := variable.upper if variable.lower is None else variable.lower:
            for i, a in column:
                gaps[i] -= a * rest
    return gaps


def _completed(
    form: StandardForm, ready: dict[int, int], upper: Q | None
) -> tuple[StandardForm, tuple[int, ...]]:
    """Give an artificial to each row that has no basic variable."""
    rows = range(len(form.rhs))
    lacking = [i for i in rows if i not in ready]
    form = form.with_artificials(lacking, upper)
    basic = ready | dict(zip(lacking, form.artificials, strict=True))
    return form, tuple(basic[i] for i in rows)


def _position(
    form: StandardForm, goal: Goal, basis: tuple[int, ...], raised: Iterable[int] = ()
) -> Position:
    capped = {j for j, v in enumerate(form.variables) if v.lower is None and v.upper is not None}
    boxed = {j for j in raised if form.variables[j].lower != form.variables[j].upper}
    return Position.first(form, goal, basis, frozenset((capped | boxed) - set(basis)))


def _column(form: StandardForm, name: str) -> int:
    if name not in form.index:
        known = ", ".join(list(form.index)[:20]) + (", …" if len(form.index) > 20 else "")
        message = f"The basis names {quoted(name)}, but the variables and slacks are {known}."
        raise ProblemError("bad-basis", message)
    return form.index[name]


def _at_upper(form: StandardForm, name: str, basis: tuple[int, ...]) -> int:
    j = _column(form, name)
    if j in basis or form.variables[j].upper is None:
        message = f"{name} cannot rest at an upper bound: it must be nonbasic and have one."
        raise ProblemError("bad-basis", message)
    return j


def _wrong_size(needed: int, given: int) -> ProblemError:
    message = (
        f"A basis has one variable for each independent constraint: {needed} here, not {given}."
    )
    return ProblemError("bad-basis", message)


def _singular(form: StandardForm, j: int, combination: dict[int, Q]) -> ProblemError:
    parts = [f"{a} × the column of {form.name(k)}" for k, a in sorted(combination.items())]
    equals = " + ".join(parts).replace("+ -", "- ") or "zero"
    message = f"The basis is singular: the column of {form.name(j)} is {equals}."
    return ProblemError("singular-basis", message)
