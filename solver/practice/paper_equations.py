"""A row written as an equation, such as z - 3x1 + 5/2 x4 = 30."""

from collections.abc import Callable

from pivotwise.solver.engine.state import State
from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.typed.expressions import linear
from pivotwise.solver.formats.typed.tokens import tokens
from pivotwise.solver.numbers import ZERO, rational
from pivotwise.solver.practice.handwriting import Equation


def holds(
    state: State, claim: Equation, variable: Callable[[str], int | None], objective: str
) -> bool | None:
    """None where it cannot be judged: it may be rounded, or be meant of this point alone."""
    try:
        left, right = (linear(list(tokens(side, claim.line))) for side in claim[1:])
    except ProblemError:
        return None
    gap = left.add(right, -1)
    named = {name: variable(name) for name in gap.terms}
    if state.phase.penalties or any(
        j is None and name.casefold() != objective for name, j in named.items()
    ):
        return None
    # The gap between the sides, and its rate in each nonbasic variable, must all be 0.
    value, rates = rational(gap.constant), dict.fromkeys(state.nonbasic, ZERO)
    for name, j in named.items():
        a = rational(gap.terms[name])
        value += a * (state.objective.plain if j is None else state.value(j))
        for k in rates:
            if j is None:
                rates[k] += a * state.price(k).plain
            else:
                rates[k] += (
                    -a * state.column(k)[state.row_of[j]] if j in state.row_of else a * (j == k)
                )
    if not value and (len(named) == 1 or not any(rates.values())):
        return True
    is_a_row = sum(j is None or j in state.row_of for j in named.values()) == 1
    return False if is_a_row and "." not in claim.left + claim.right else None
