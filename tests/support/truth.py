"""Independent truth: HiGHS, and certificates checked in plain fractions."""

from fractions import Fraction

import highspy

from pivotwise.solver import Infeasible, Optimal, Unbounded


def total(terms, point):
    return sum((a * point[x] for x, a in terms.items()), Fraction(0))


def meets(problem, point, direction=False):
    """Whether a point is feasible; or whether a direction keeps every point so."""
    scale = 0 if direction else 1
    for row in problem.constraints:
        gap = row.rhs * scale - total(row.terms, point)
        if not {"<=": gap >= 0, ">=": gap <= 0, "=": gap == 0}[row.relation]:
            return False
    return all(
        (lower is None or lower * scale <= point[x])
        and (upper is None or point[x] <= upper * scale)
        for x, (lower, upper) in problem.bounds.items()
    )


def _least(problem, terms):
    ends = {x: problem.bounds[x][a < 0] for x, a in terms.items() if a}
    assert None not in ends.values(), "the sum is unbounded within the bounds"
    return sum(terms[x] * end for x, end in ends.items())


def _combined(problem, y):
    pairs = list(zip(y, problem.constraints, strict=True))
    assert all({"<=": k >= 0, ">=": k <= 0, "=": True}[row.relation] for k, row in pairs)
    left = {x: sum(k * row.terms.get(x, 0) for k, row in pairs) for x in problem.variables}
    return left, sum(k * row.rhs for k, row in pairs)


def assert_proven(session):
    problem, sense = session.problem, 1 if session.problem.sense == "max" else -1
    match session.certificate:
        case Optimal(duals):
            assert session.status == "optimal"
            assert meets(problem, session.solution)
            value = total(problem.objective, session.solution)
            assert session.objective == value + problem.constant
            left, right = _combined(problem, [sense * y for y in duals])
            rest = {x: a - sense * problem.objective.get(x, 0) for x, a in left.items()}
            assert sense * value == right - _least(problem, rest)
        case Infeasible(farkas):
            assert session.status == "infeasible"
            left, right = _combined(problem, farkas)
            assert _least(problem, left) > right
        case Unbounded(point, ray):
            assert session.status == "unbounded"
            assert meets(problem, point)
            assert meets(problem, ray, direction=True)
            assert sense * total(problem.objective, ray) > 0
        case _:
            raise AssertionError(f"no certificate while {session.status}")


def highs(problem):
    """The optimal value, or None if there is none."""
    model, index = highspy.Highs(), {x: j for j, x in enumerate(problem.variables)}
    model.setOptionValue("output_flag", False)
    for x, j in index.items():
        lower, upper = problem.bounds[x]
        model.addVar(_float(lower, -1), _float(upper, 1))
        model.changeColCost(j, float(problem.objective.get(x, 0)))
    for row in problem.constraints:
        lower = _float(None if row.relation == "<=" else row.rhs, -1)
        upper = _float(None if row.relation == ">=" else row.rhs, 1)
        values = [float(a) for a in row.terms.values()]
        model.addRow(lower, upper, len(values), [index[x] for x in row.terms], values)
    if problem.sense == "max":
        model.changeObjectiveSense(highspy.ObjSense.kMaximize)
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return model.getObjectiveValue() + float(problem.constant)


def _float(bound, side):
    return side * highspy.kHighsInf if bound is None else float(bound)
