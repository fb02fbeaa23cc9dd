"""Statements as a problem.

`x >= 0`, `x <= 0` and `x free` state a sign, and a negative lower limit on one variable is its
bound. Any other line is a constraint, as in a textbook, unless it stands under `bounds`.
"""

from fractions import Fraction
from itertools import pairwise
from typing import cast

from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.formats.typed.expressions import Linear, linear
from pivotwise.solver.formats.typed.keywords import DECLARATION, PADDING
from pivotwise.solver.formats.typed.names import settle_names
from pivotwise.solver.formats.typed.signs import Signs
from pivotwise.solver.formats.typed.statements import Statement, outline
from pivotwise.solver.formats.typed.tokens import Line, kinds
from pivotwise.solver.problem import (
    INFINITE,
    REVERSED,
    Constraint,
    Problem,
    Relation,
    check_name,
    check_size,
    index_order,
)


def read_text(text: str) -> Problem:
    found = outline(text)
    objective = _the_objective(found.statements)
    name = _take_name(objective) or _take_heading(objective, found.statements)
    notices = [*found.notices, *settle_names(found.statements)]
    reader = _Reader(notices)
    reader.read_all(sorted(found.statements, key=lambda statement: not statement.keyword))
    as_written = all(
        token.literal for token in objective.tokens if token.kind == "NAME"
    ) and "NAME" in kinds(objective.tokens)
    variables = tuple(reader.signs.limits) if as_written else index_order(reader.signs.limits)
    bounds = reader.signs.bounds(variables)
    if name in bounds and name not in reader.objective and not as_written:
        notices.append(
            f"{name} names the objective. In the constraints it is read as another variable."
        )
    try:
        return Problem(
            objective.sense,
            variables,
            {x: c for x, c in reader.objective.items() if c},
            tuple(reader.constraints),
            bounds,
            reader.constant,
            found.title,
            name,
            tuple(dict.fromkeys(notices)),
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
        raise ProblemError(
            "no-objective", message, statements[0].tokens[0].line if statements else 1, 1
        )
    for k, statement in enumerate(objectives):
        assert statement.keyword
        if k:
            raise statement.keyword.error("two-objectives", "A problem has only one objective.")
        if not statement.tokens:
            message = f"The objective is missing after {quoted(statement.keyword.value)}."
            raise statement.keyword.error_after("no-objective", message)
    return objectives[0]


def _take_name(objective: Statement) -> str | None:
    """Remove the "z =", "f(x, y) =" or "total profit:" that names the objective."""
    found = objective.tokens
    at = next(
        (k for k, token in enumerate(found) if token.kind in ("RELATION", "COLON")), len(found)
    )
    words = next((k for k, token in enumerate(found) if token.kind != "NAME"), at)
    if kinds(found[words : words + 1]) == ["NUMBER"] and words and len(found[words - 1].word) > 2:
        objective.tokens = found[words:]  # As in "maximise profit 3x + 2y".
        return " ".join(t.value for t in found[:words] if t.word not in PADDING) or None
    arguments = {*kinds(found[words:at])} <= {"OPEN", "NAME", "COMMA", "DOTS", "CLOSE", "COLON"}
    if at + 1 >= len(found) or found[at].value not in ("=", ":") or not arguments:
        return None
    objective.tokens = found[at + 1 :]
    named = [token.value for token in found[:words] if token.word not in PADDING]
    inner = (
        _take_name(objective)
        if found[at].kind == "COLON"
        and found[at + 1].kind == "NAME"
        and kinds(found[at + 2 : at + 3]) == ["RELATION"]
        else None
    )
    return inner or (named[-1] if named and len(named[-1]) == 1 else " ".join(named) or None)


def _take_heading(objective: Statement, statements: list[Statement]) -> str | None:
    """The word of "maximise profit" above a line that begins with a sign, if it is no variable."""
    word, *rest = objective.tokens
    others = (t.word for s in statements for t in s.tokens if t is not word)
    if len(word.word) < 4 or not word.word.isalpha() or not rest or rest[0].line == word.line:
        return None
    if word.word in others:
        return None
    objective.tokens = rest
    return word.value


class _Reader:
    def __init__(self, notices: list[str], has_signs: bool = True) -> None:
        self.notices, self.has_signs, self.signs = notices, has_signs, Signs(notices)
        self.objective: dict[str, Fraction] = {}
        self.constant = Fraction(0)
        self.constraints: list[Constraint] = []
        self.labelled: dict[str | None, Line] = {}  # Left sides.
        self.last_names: list[str] = []  # Those that a bare "integer" would speak of.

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
            self._read_declaration(statement)

    def _linear(self, found: Line) -> Linear:
        value = linear(found)
        for name in value.terms:
            self.signs.note(name)
        return value

    def _read_declaration(self, statement: Statement) -> None:
        """x, y free; or free x, y."""
        found = statement.tokens
        if self._read_interval(found) or self._read_lindo_bound(found):
            return
        for cut in reversed(range(1, min(len(found), 10) + 1)):
            for words, rest in ((found[-cut:], found[:-cut]), (found[:cut], found[cut:])):
                names = (
                    self.signs.names(rest, spaced=True)
                    if rest
                    else self.last_names or [*self.signs.limits]
                )
                if statement.section == "end" and len(rest) == 1 and rest[0].value.isdecimal():
                    names = [*self.signs.limits][: int(rest[0].value[:9])]  # LINDO's first few.
                if (kind := _declared(words)) and names:
                    lindo = (
                        statement.section == "end" and words[0].word == "int"
                    )  # LINDO's INT is 0 or 1.
                    self.signs.declare(names, "binary" if lindo else kind, found[0])
                    self.notices += ["INT after END is read as in LINDO: between 0 and 1."] * lindo
                    return
        if statement.section in ("integer", "binary") and (
            names := self.signs.names(found, spaced=True)
        ):
            self.signs.declare(
                names, "whole" if statement.section == "integer" else "binary", found[0]
            )
            return
        linear(found)  # A fault within the expression is the more exact message.
        message = "This constraint lacks a relation and a right-hand side, such as <= 10."
        raise found[-1].error_after("no-relation", message)

    def _read_interval(self, found: Line) -> bool:
        """x ∈ [0, 4]."""
        at = next((k for k, token in enumerate(found) if token.mark in ("∈", "in")), 0)
        names, inside = self.signs.names(found[:at]), found[at + 2 : -1]
        if (
            not names
            or kinds(found[at + 1 : at + 2]) != ["OPEN"]
            or kinds(inside).count("COMMA") != 1
        ):
            return False
        comma = kinds(inside).index("COMMA")
        if not 0 < comma < len(inside) - 1 or "NAME" in kinds(inside):
            return False
        for name in names:
            self._limit(Statement("bounds", found), name, ">=", inside[:comma])
            self._limit(Statement("bounds", found), name, "<=", inside[comma + 1 :])
        return True

    def _read_lindo_bound(self, found: Line) -> bool:
        """SLB X 2, and SUB X 5."""
        if (
            found[0].word not in ("slb", "sub")
            or kinds(found[1:2]) != ["NAME"]
            or not found[2:]
            or "NAME" in kinds(found[2:])
        ):
            return False
        self._limit(
            Statement("bounds", found),
            found[1].value,
            ">=" if found[0].word == "slb" else "<=",
            found[2:],
        )
        return True

    def _read_comparison(self, statement: Statement) -> None:
        found, kind = statement.tokens, None
        if (
            len(found) > 3
            and found[-2].kind == "NUMBER"
            and found[-1].value not in self.signs.limits
        ):
            kind = _declared(found[-1:])  # As in "x, y >= 0 integer".
            found = found[:-1] if kind else found
        marks = [k for k, token in enumerate(found) if token.kind == "RELATION"]
        sides = [found[a + 1 : b] for a, b in pairwise([-1, *marks, len(found)])]
        relations = [self._relation(found, k) for k in marks[:3]]
        if len(marks) > 2 or (len(marks) == 2 and set(relations) not in ({"<="}, {">="})):
            message = "One relation too many. Put each constraint on a line of its own."
            raise found[marks[1]].error("syntax", message)
        sides[0] = sides[0] or self.labelled.get(statement.label, [])  # lp_solve's "wood: <= 8".
        if statement.label:
            self.labelled[statement.label] = sides[0]
        if not sides[0]:
            raise found[0].error("syntax", f"Something is missing before {quoted(found[0].value)}.")
        for k, side in zip(marks, sides[1:], strict=True):
            if not side:
                message = f"The right-hand side is missing after {quoted(found[k].value)}."
                raise found[k].error_after("syntax", message)
        self.last_names = []
        for (left, right), relation in zip(pairwise(sides), relations, strict=True):
            self._compare(statement, left, relation, right)
        if kind:
            self.signs.declare(self.last_names or [*self.signs.limits], kind, statement.tokens[-1])

    def _relation(self, found: Line, at: int) -> Relation:
        sign = found[at].value
        if sign not in ("<", ">"):
            return cast(Relation, sign)
        if "INFINITY" not in kinds(found[max(0, at - 1) : at + 3]):
            self.notices.append("Strict inequalities are read as weak ones: < as ≤, and > as ≥.")
        return cast(Relation, sign + "=")

    def _compare(self, statement: Statement, left: Line, relation: Relation, right: Line) -> None:
        if not self.signs.names(left) and "NAME" not in kinds(left) and "NAME" in kinds(right):
            left, relation, right = right, REVERSED[relation], left
        names = self.signs.names(left[left[0].mark == "+" :])
        if names and "NAME" not in kinds(right):
            self.last_names = names
            for name in names:
                self._limit(statement, name, relation, right)
            return
        difference = self._linear(left).add(self._linear(right), -1)
        if not difference.terms and [token.value for token in left] != ["0"]:
            raise left[0].error("no-variable", "This constraint has no variable in it.")
        if statement.section == "bounds":
            self.notices.append(f"Line {left[0].line} is no simple bound, so it is a constraint.")
        terms = {name: a for name, a in difference.terms.items() if a}
        self._add(Constraint(terms, relation, -difference.constant, statement.label))

    def _limit(self, statement: Statement, name: str, relation: Relation, side: Line) -> None:
        """One variable against a number."""
        limits = self.signs.note(name)
        infinite = side[-1].kind == "INFINITY" and {*kinds(side[:-1])} <= {"SIGN"}
        value = (
            (-INFINITE if side[0].mark == "-" else INFINITE) if infinite else linear(side).constant
        )
        if infinite or (abs(value) == INFINITE and "e" in side[-1].value.lower()):
            if relation != (">=" if value < 0 else "<="):
                raise side[-1].error("syntax", f"No value of {name} is that large in size.")
            limits.sign_stated |= relation == ">="
            self.notices += ["1e30 is read as infinity."] * (not infinite)
            return
        is_sign = (relation == ">=" and value <= 0) or (relation == "<=" and value == 0)
        if statement.section == "bounds" or (is_sign and self.has_signs):
            self.signs.bound(name, relation, value, side[0])
        else:
            self._add(Constraint({name: Fraction(1)}, relation, value, statement.label))

    def _add(self, constraint: Constraint) -> None:
        if constraint.name:
            check_name(constraint.name)
        self.constraints.append(constraint)
        check_size(len(self.constraints), 0)


def _declared(words: Line) -> str | None:
    """The group of `DECLARATION` that these words are."""
    inner = words[1:-1] if kinds(words[:1] + words[-1:]) == ["OPEN", "CLOSE"] else words
    if any(token.literal for token in inner):
        return None
    match = DECLARATION.fullmatch(" ".join(token.word or token.value for token in inner))
    return match.lastgroup if match else None
