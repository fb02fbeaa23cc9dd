"""Statements as a problem.

`x >= 0`, `x <= 0` and `x free` state a sign, and a negative lower limit on one variable is its
bound. Any other line is a constraint, as in a textbook, unless it stands under `bounds`.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import cast

from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.formats.typed.expressions import Linear, linear
from pivotwise.solver.formats.typed.names import listing, unify_names
from pivotwise.solver.formats.typed.statements import Statement, outline
from pivotwise.solver.formats.typed.tokens import Token
from pivotwise.solver.problem import (
    MAX_COLUMNS,
    Bounds,
    Constraint,
    Problem,
    Relation,
    check_bounds,
    check_name,
    check_size,
    index_order,
)

_DECLARATION = re.compile(
    r"(?:is |are )?(?:(?P<free>free|urs|unrestricted(?: in sign)?)"
    r"|(?P<plus>non ?-? ?negative)|(?P<minus>non ?-? ?positive)|(?P<whole>integers?|int|binary))"
)
_REVERSED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}


@dataclass
class _Limits:
    """What has been said about one variable."""

    lower: Fraction | None = None
    upper: Fraction | None = None
    sign_stated: bool = False

    @property
    def bounds(self) -> Bounds:
        return self.lower if self.sign_stated else Fraction(0), self.upper


def read_text(text: str) -> Problem:
    found = outline(text)
    objective = _the_objective(found.statements)
    name = _take_name(objective)
    reader = _Reader([*found.notices, *unify_names(found.statements)])
    reader.read_all(found.statements)
    variables = index_order(reader.limits)
    if assumed := [x for x in variables if not reader.limits[x].sign_stated]:
        it = "it is" if len(assumed) == 1 else "they are"
        reader.notices.append(f"No sign is stated for {listing(assumed)}, so {it} taken as ≥ 0.")
    try:
        return Problem(
            objective.sense,
            variables,
            {x: c for x, c in reader.objective.items() if c},
            tuple(reader.constraints),
            {x: reader.bounds_of(x) for x in variables},
            reader.constant,
            found.title,
            name,
            tuple(dict.fromkeys(reader.notices)),
        )
    except ProblemError as error:
        raise ProblemError(error.code, error.message, error.line or 1, error.column or 1) from None


def read_constraints(text: str) -> list[Constraint]:
    """Lines to add to a problem. Here even `x >= 0` is a constraint."""
    reader, statements = _Reader([], has_signs=False), outline(text).statements
    if not statements or not all(s.has_relation and s.section == "constraints" for s in statements):
        raise ProblemError("no-relation", "Type a constraint, such as x1 + x2 <= 5.")
    reader.read_all(statements)
    return reader.constraints


def _the_objective(statements: list[Statement]) -> Statement:
    objectives = [s for s in statements if s.keyword]
    if not objectives:
        message = "There is no objective. Begin with a line such as: max 3x1 + 2x2"
        line = statements[0].tokens[0].line if statements else 1
        raise ProblemError("no-objective", message, line, 1)
    for k, statement in enumerate(objectives):
        assert statement.keyword
        if k:
            raise statement.keyword.error("two-objectives", "A problem has only one objective.")
        if not statement.tokens:
            message = f"The objective is missing after {quoted(statement.keyword.value)}."
            raise statement.keyword.error_after("no-objective", message)
    return objectives[0]


def _take_name(objective: Statement) -> str | None:
    """Remove the "z =" or "profit:" that names the objective."""
    found = objective.tokens
    at = next((k for k, token in enumerate(found) if token.kind != "NAME"), 0)
    if not at or found[at].value not in ("=", ":") or at + 1 == len(found):
        return None
    objective.tokens = found[at + 1 :]
    return " ".join(token.value for token in found[:at])


class _Reader:
    def __init__(self, notices: list[str], has_signs: bool = True) -> None:
        self.notices, self.has_signs = notices, has_signs
        self.objective: dict[str, Fraction] = {}
        self.constant = Fraction(0)
        self.constraints: list[Constraint] = []
        self.limits: dict[str, _Limits] = {}
        self.places: dict[str, Token] = {}  # Where each variable was last given a bound.

    def read_all(self, statements: list[Statement]) -> None:
        for statement in statements:
            try:
                self._read(statement)
            except ProblemError as error:
                if error.line is None:
                    raise statement.tokens[0].error(error.code, error.message) from None
                raise

    def _read(self, statement: Statement) -> None:
        if statement.keyword:
            value = self._linear(statement.tokens)
            self.objective, self.constant = value.terms, value.constant
        elif statement.has_relation:
            self._read_comparison(statement)
        else:
            self._read_declaration(statement.tokens)
        check_size(len(self.constraints), len(self.limits))

    def bounds_of(self, name: str) -> Bounds:
        try:
            check_bounds(name, self.limits[name].bounds)
        except ProblemError as error:
            raise self.places[name].error(error.code, error.message) from None
        return self.limits[name].bounds

    def _note(self, name: str) -> _Limits:
        if name not in self.limits:
            check_name(name)
        return self.limits.setdefault(name, _Limits())

    def _linear(self, found: list[Token]) -> Linear:
        value = linear(found)
        for name in value.terms:
            self._note(name)
        return value

    def _read_declaration(self, found: list[Token]) -> None:
        """x, y free; or free x, y."""
        for cut in range(1, min(len(found), 6)):
            for words, names in ((found[-cut:], found[:-cut]), (found[:cut], found[cut:])):
                match = _DECLARATION.fullmatch(" ".join(t.word or t.value for t in words))
                if match and (listed := _names(names)):
                    self._declare(listed, match, found[0])
                    return
        linear(found)  # A fault within the expression is the more exact message.
        message = "This constraint lacks a relation and a right-hand side, such as <= 10."
        raise found[-1].error_after("no-relation", message)

    def _declare(self, names: list[str], match: re.Match[str], place: Token) -> None:
        for name in names:
            limits = self._note(name)
            if match["free"]:
                if limits.lower is not None:
                    message = f"{name} is called free, but it has the lower bound {limits.lower}."
                    raise place.error("conflicting-signs", message)
                limits.sign_stated = True
            elif not match["whole"]:
                self._bound(name, ">=" if match["plus"] else "<=", Fraction(0), place)
            elif match["whole"] == "binary":
                self._bound(name, ">=", Fraction(0), place)
                self._bound(name, "<=", Fraction(1), place)
        if match["whole"]:
            self.notices.append(f"Integrality is relaxed: {listing(names)} may be fractional.")

    def _read_comparison(self, statement: Statement) -> None:
        found = statement.tokens
        marks = [k for k, token in enumerate(found) if token.kind == "RELATION"]
        sides = [found[a + 1 : b] for a, b in pairwise([-1, *marks, len(found)])]
        relations = [self._relation(found[k]) for k in marks]
        if len(marks) > 2 or (len(marks) == 2 and set(relations) not in ({"<="}, {">="})):
            message = "One relation too many. Put each constraint on a line of its own."
            raise found[marks[1]].error("syntax", message)
        if not sides[0]:
            raise found[0].error("syntax", f"Something is missing before {quoted(found[0].value)}.")
        for k, side in zip(marks, sides[1:], strict=True):
            if not side:
                message = f"The right-hand side is missing after {quoted(found[k].value)}."
                raise found[k].error_after("syntax", message)
        for (left, right), relation in zip(pairwise(sides), relations, strict=True):
            self._compare(statement, left, relation, right)

    def _relation(self, token: Token) -> Relation:
        if token.value in ("<", ">"):
            self.notices.append("Strict inequalities are read as weak ones: < as ≤, and > as ≥.")
            return cast(Relation, token.value + "=")
        return cast(Relation, token.value)

    def _compare(
        self, statement: Statement, left: list[Token], relation: Relation, right: list[Token]
    ) -> None:
        if all(token.kind != "NAME" for token in left):
            left, relation, right = right, _REVERSED[relation], left
        names = _names(left)
        if names and all(token.kind != "NAME" for token in right):
            for name in names:
                self._limit(statement, name, relation, right)
            return
        difference = self._linear(left).add(self._linear(right), -1)
        if not difference.terms:
            raise left[0].error("no-variable", "This constraint has no variable in it.")
        if statement.section == "bounds":
            self.notices.append(f"Line {left[0].line} is no simple bound, so it is a constraint.")
        terms = {name: a for name, a in difference.terms.items() if a}
        self._add(Constraint(terms, relation, -difference.constant, statement.label))

    def _limit(
        self, statement: Statement, name: str, relation: Relation, side: list[Token]
    ) -> None:
        """One variable against a number."""
        limits = self._note(name)
        if side[-1].kind == "INFINITY" and all(t.kind == "SIGN" for t in side[:-1]):
            if relation != (">=" if side[0].value == "-" else "<="):
                raise side[-1].error("syntax", f"No value of {name} is that large in size.")
            limits.sign_stated |= relation == ">="
            return
        value = linear(side).constant
        is_sign = (relation == ">=" and value <= 0) or (relation == "<=" and value == 0)
        if statement.section == "bounds" or (is_sign and self.has_signs):
            self._bound(name, relation, value, side[0])
        else:
            self._add(Constraint({name: Fraction(1)}, relation, value, statement.label))

    def _bound(self, name: str, relation: Relation, value: Fraction, place: Token) -> None:
        limits, self.places[name] = self.limits[name], place
        if relation != "<=":
            limits.lower = value if limits.lower is None else max(limits.lower, value)
        if relation != ">=":
            limits.upper = value if limits.upper is None else min(limits.upper, value)
        limits.sign_stated |= relation != "<=" or value <= 0

    def _add(self, constraint: Constraint) -> None:
        if constraint.name:
            check_name(constraint.name)
        self.constraints.append(constraint)


def _names(found: list[Token]) -> list[str] | None:
    """The variables of "x", "x, y" or "x1, ..., x4"; None for anything else."""
    items = [token for token in found if token.kind != "COMMA"]
    if not items or any(token.kind not in ("NAME", "DOTS") for token in items):
        return None
    if any(a.kind == b.kind == "NAME" for a, b in pairwise(found)):
        return None
    names = []
    for k, token in enumerate(items):
        names += [token.value] if token.kind == "NAME" else _between(items, k)
    return names


def _between(items: list[Token], at: int) -> list[str]:
    ends = [re.fullmatch(r"(\D+)(\d{1,6})", t.value) for t in items[max(at - 1, 0) : at + 2 : 2]]
    if at and len(ends) == 2 and ends[0] and ends[1] and ends[0][1] == ends[1][1]:
        numbers = range(int(ends[0][2]) + 1, int(ends[1][2]))
        if len(numbers) < MAX_COLUMNS:
            return [f"{ends[0][1]}{k}" for k in numbers]
    raise items[at].error("syntax", "Dots need a numbered name on each side, as in x1, ..., x4.")
