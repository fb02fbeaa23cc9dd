"""A basis and all that follows from it, each part computed when first asked for.

x_B = B⁻¹(b − N·x_N)      y = c_Bᵀ·B⁻¹      d_j = c_j − yᵀ·a_j      α_q = B⁻¹·a_q
"""

from collections.abc import Mapping
from functools import cached_property

from pivotwise.solver.engine.factors import Factors
from pivotwise.solver.engine.form import StandardForm
from pivotwise.solver.engine.lu import Vector, dense, dot
from pivotwise.solver.engine.moves import Flip, Move, Pivot, Position
from pivotwise.solver.engine.phase import Goal
from pivotwise.solver.numbers import ONE, ZERO, Amount, Q


class State:
    """Immutable: `after` gives a new state."""

    def __init__(
        self,
        form: StandardForm,
        position: Position,
        factors: Factors | None = None,
        values: Vector | None = None,
    ) -> None:
        self.form = form
        self.position = position
        self.phase = position.phase
        self.basis = position.basis
        self.factors = factors or Factors.of(form.columns, self.basis)
        self.values = self.factors.ftran(self.net_rhs) if values is None else values
        self._columns: dict[int, Vector] = {}
        self._rows: dict[int, dict[int, Q]] = {}

    def numbers_kept(self) -> int:
        return len(self.basis) * (3 + len(self._columns)) + len(self.form.columns) * (
            1 + len(self._rows)
        )

    # The point

    @cached_property
    def row_of(self) -> dict[int, int]:
        return {j: i for i, j in enumerate(self.basis)}

    @cached_property
    def nonbasic(self) -> list[int]:
        """In index order, without the artificials that are held at zero for good."""
        gone = self.phase.fixed.intersection(self.form.artificials).union(self.basis)
        return [j for j in range(len(self.form.columns)) if j not in gone]

    def rest(self, j: int) -> Q:
        """The value of a nonbasic variable."""
        bound = self.phase.upper[j] if j in self.position.at_upper else self.phase.lower[j]
        return ZERO if bound is None else bound

    def value(self, j: int) -> Q:
        return self.values[self.row_of[j]] if j in self.row_of else self.rest(j)

    @cached_property
    def displaced(self) -> dict[int, Q]:
        """The nonbasic variables that rest away from zero."""
        return {j: value for j in self.nonbasic if (value := self.rest(j))}

    @property
    def net_rhs(self) -> Vector:
        """b − N·x_N."""
        b = list(self.form.rhs)
        for j, value in self.displaced.items():
            for i, a in self.form.columns[j]:
                b[i] -= a * value
        return b

    @cached_property
    def violations(self) -> dict[int, Q]:
        """For each basic variable outside its bounds, its value minus the bound that it breaks."""
        found = {}
        for j, value in zip(self.basis, self.values, strict=True):
            lower, upper = self.phase.lower[j], self.phase.upper[j]
            if lower is not None and value < lower:
                found[j] = value - lower
            elif upper is not None and value > upper:
                found[j] = value - upper
        return dict(sorted(found.items()))

    @cached_property
    def artificials_are_zero(self) -> bool:
        return not any(self.value(j) for j in self.form.artificials)

    @property
    def is_feasible(self) -> bool:
        return self.artificials_are_zero and not self.violations

    # The objective

    def cost(self, j: int) -> Amount:
        return Amount(self.phase.penalties.get(j, ZERO), self.phase.costs.get(j, ZERO))

    @cached_property
    def objective(self) -> Amount:
        def total(costs: Mapping[int, Q]) -> Q:
            return sum((c * self.value(j) for j, c in costs.items()), ZERO)

        return Amount(total(self.phase.penalties), total(self.phase.costs) + self.phase.constant)

    @property
    def own_objective(self) -> Q:
        """The problem's objective at this point, whatever the phase."""
        return sum((c * self.value(j) for j, c in self.form.costs.items()), self.form.constant)

    def multipliers_for(self, costs: Mapping[int, Q]) -> Vector:
        return self.factors.btran([costs.get(j, ZERO) for j in self.basis])

    def _prices(self, costs: Mapping[int, Q], y: Vector) -> dict[int, Q]:
        return {j: costs.get(j, ZERO) - dot(self.form.columns[j], y) for j in self.nonbasic}

    @cached_property
    def multipliers(self) -> Vector:
        return self.multipliers_for(self.phase.costs)

    @cached_property
    def penalty_multipliers(self) -> Vector:
        return self.multipliers_for(self.phase.penalties)

    def multiplier(self, i: int) -> Amount:
        return Amount(self.penalty_multipliers[i], self.multipliers[i])

    @cached_property
    def prices(self) -> dict[int, Q]:
        """The reduced costs, without their terms in M."""
        return self._prices(self.phase.costs, self.multipliers)

    @cached_property
    def penalty_prices(self) -> dict[int, Q]:
        """The coefficients of M in the reduced costs."""
        return self.prices_for(self.phase.penalties) if self.phase.penalties else {}

    def prices_for(self, costs: Mapping[int, Q]) -> dict[int, Q]:
        return self._prices(costs, self.multipliers_for(costs))

    def price(self, j: int) -> Amount:
        return Amount(self.penalty_prices.get(j, ZERO), self.prices.get(j, ZERO))

    def price_size(self, j: int) -> Amount | Q:
        """To compare reduced costs by."""
        return abs(self.price(j)) if self.phase.penalties else abs(self.prices[j])

    def ways(self, j: int) -> tuple[int, ...]:
        """The directions in which a nonbasic variable can leave its place: +1 up, −1 down."""
        if j in self.phase.fixed:
            return ()
        if j in self.position.at_upper:
            return (-1,)
        return (1, -1) if self.phase.lower[j] is None else (1,)

    @cached_property
    def candidates(self) -> dict[int, int]:
        """Each nonbasic variable that would improve the objective, with its direction."""
        barred = self.form.artificials if self._artificials_are_done() else ()
        found, penalties, sense = {}, self.penalty_prices, self.phase.sense
        for j, price in self.prices.items():
            if leading := penalties.get(j) or price:
                way = sense if leading > ZERO else -sense
                if way in self.ways(j) and j not in barred:
                    found[j] = way
        return found

    def _artificials_are_done(self) -> bool:
        return self.phase.goal is Goal.BIG_M and self.artificials_are_zero

    # The dictionary: x_B = constants − Σ column(j) · x_j

    def column(self, j: int) -> Vector:
        if j not in self._columns:
            self._columns[j] = self.factors.ftran(dense(self.form.columns[j], len(self.basis)))
        return self._columns[j]

    def inverse_row(self, i: int) -> Vector:
        return self.factors.btran(dense([(i, ONE)], len(self.basis)))

    def row(self, i: int) -> dict[int, Q]:
        """Row i of B⁻¹N, without its zeros."""
        if i not in self._rows:
            inverse, columns = self.inverse_row(i), self.form.columns
            self._rows[i] = {j: a for j in self.nonbasic if (a := dot(columns[j], inverse))}
        return self._rows[i]

    @cached_property
    def constants(self) -> Vector:
        return self.factors.ftran(self.form.rhs) if self.displaced else self.values

    @cached_property
    def objective_constant(self) -> Amount:
        return self.objective - sum(
            (self.price(j) * v for j, v in self.displaced.items()), Amount()
        )

    # Moving

    def change(self, move: Pivot | Flip) -> Q:
        """How much the move adds to the entering variable."""
        q, lower, upper = move.entering, self.phase.lower, self.phase.upper
        if isinstance(move, Flip):
            return ((lower[q] if q in self.position.at_upper else upper[q]) or ZERO) - self.rest(q)
        target = (upper[move.leaving] if move.to_upper else lower[move.leaving]) or ZERO
        row = self.row_of[move.leaving]
        return (self.values[row] - target) / self.column(q)[row]

    def after(self, move: Move) -> "State":
        position = self.position.after(self.form, move)
        factors, values = self.factors, self.values
        if isinstance(move, Pivot | Flip):
            change, column = self.change(move), self.column(move.entering)
            values = [x - change * a if a else x for x, a in zip(values, column, strict=True)]
            if isinstance(move, Pivot):
                row = self.row_of[move.leaving]
                values[row] = self.rest(move.entering) + change
                factors = factors.updated(row, column)
        return State(self.form, position, factors, values)
