"""A problem as text in ordinary notation."""

from collections.abc import Mapping
from fractions import Fraction

from pivotwise.solver.problem import NON_NEGATIVE, Bounds, Problem, index_order


def to_text(problem: Problem) -> str:
    name = f"{problem.objective_name} = " if problem.objective_name else ""
    lines = [f"{problem.title}\n"] if problem.title else []
    lines.append(f"{problem.sense} {name}{_sum(_objective(problem), problem.constant)}")
    lines.append("subject to")
    for row in problem.constraints:
        label = f"{row.name}: " if row.name else ""
        terms = row.terms or {problem.variables[0]: Fraction(0)}
        left = _sum(terms)
        if list(terms.values()) == [1] and row.rhs <= 0 and not label:
            left = f"1 {left}"  # Written bare, it would read as a bound.
        lines.append(f"  {label}{left} {row.relation} {row.rhs}")
    if plain := [x for x in problem.variables if problem.bounds[x] == NON_NEGATIVE]:
        lines.append(f"  {', '.join(plain)} >= 0")
    if others := [x for x in problem.variables if problem.bounds[x] != NON_NEGATIVE]:
        lines += ["bounds", *(f"  {_bound(x, problem.bounds[x])}" for x in others)]
    return "\n".join(lines) + "\n"


def _objective(problem: Problem) -> Mapping[str, Fraction]:
    """With its zeros, where the order of the variables would otherwise be lost."""
    used = [*problem.objective, *(x for row in problem.constraints for x in row.terms)]
    if index_order(used) == problem.variables:
        return problem.objective
    return {x: problem.objective.get(x, Fraction(0)) for x in problem.variables}


def _sum(terms: Mapping[str, Fraction], constant: Fraction = Fraction(0)) -> str:
    parts = [(a, name if abs(a) == 1 else f"{abs(a)} {name}") for name, a in terms.items()]
    if constant or not parts:
        parts.append((constant, str(abs(constant))))
    text = " ".join(f"{'-' if a < 0 else '+'} {part}" for a, part in parts)
    return text[2:] if text[0] == "+" else f"-{text[2:]}"


def _bound(name: str, bounds: Bounds) -> str:
    lower, upper = bounds
    if upper is None:
        return f"{name} free" if lower is None else f"{name} >= {lower}"
    if lower == upper:
        return f"{name} = {upper}"
    return f"{'-inf' if lower is None else lower} <= {name} <= {upper}"
