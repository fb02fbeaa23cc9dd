"""Tokens as linear expressions. Nothing is ever evaluated as code."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import cast

import lark

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.formats.typed.tokens import Token
from pivotwise.solver.numbers import read_number, within_size

MAX_NESTING = 30

_LETTERS = {"SIGN": "s", "NUMBER": "n", "NAME": "x"}
_PLAIN_SUM = re.compile(r"s?n?x(?:sn?x)*+")

# Juxtaposition binds as tightly as a slash, so 1/3 y is a third of y. A number never follows by
# juxtaposition: "2y 6" lacks a sign or a relation.
_GRAMMAR = """
?sum: signed | sum SIGN signed -> add
?signed: product | SIGN signed -> negate
?product: atom
    | product factor -> multiply
    | product TIMES operand -> multiply
    | product OVER operand -> divide
?operand: atom | SIGN atom -> negate
?atom: NUMBER -> number | factor
?factor: NAME -> variable | OPEN sum CLOSE -> group
%declare NUMBER NAME SIGN TIMES OVER OPEN CLOSE
"""


@dataclass
class Linear:
    first: Token
    terms: dict[str, Fraction] = field(default_factory=dict)
    constant: Fraction = Fraction(0)

    def scaled(self, factor: Fraction) -> "Linear":
        terms = {name: within_size(a * factor) for name, a in self.terms.items()}
        return Linear(self.first, terms, within_size(self.constant * factor))

    def add(self, other: "Linear", sign: int) -> "Linear":
        """In place, so that a long sum takes time in proportion to its length."""
        for name, a in other.terms.items():
            self.terms[name] = within_size(self.terms.get(name, 0) + sign * a)
        self.constant = within_size(self.constant + sign * other.constant)
        return self


def _source(token: lark.Token) -> Token:
    return cast(Token, token.value)


@lark.v_args(inline=True)
class _Evaluate(lark.Transformer[lark.Token, Linear]):
    def number(self, token: lark.Token) -> Linear:
        source = _source(token)
        try:
            return Linear(source, constant=read_number(source.value))
        except ProblemError as error:
            raise source.error(error.code, error.message) from None

    def variable(self, token: lark.Token) -> Linear:
        return Linear(_source(token), {_source(token).value: Fraction(1)})

    def group(self, _open: lark.Token, inner: Linear, _close: lark.Token) -> Linear:
        return inner

    def negate(self, sign: lark.Token, operand: Linear) -> Linear:
        return operand.scaled(Fraction(-1)) if _source(sign).value == "-" else operand

    def add(self, left: Linear, sign: lark.Token, right: Linear) -> Linear:
        return left.add(right, -1 if _source(sign).value == "-" else 1)

    def multiply(self, left: Linear, *rest: lark.Token | Linear) -> Linear:
        right = cast(Linear, rest[-1])
        if left.terms and right.terms:
            message = f"{next(iter(left.terms))} times {next(iter(right.terms))} is not linear."
            hint = (
                ""
                if len(rest) > 1
                else " Is a sign missing, or a word misspelt? A name with a space goes in quotes."
            )
            raise right.first.error("nonlinear", message + hint)
        return left.scaled(right.constant) if left.terms else right.scaled(left.constant)

    def divide(self, left: Linear, _over: lark.Token, right: Linear) -> Linear:
        if right.terms:
            message = f"Dividing by {next(iter(right.terms))} is not linear."
            raise right.first.error("nonlinear", message)
        if not right.constant:
            raise right.first.error("division-by-zero", "This divides by zero.")
        return left.scaled(1 / right.constant)


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="sum", parser="lalr", transformer=_Evaluate())


def linear(found: Sequence[Token]) -> Linear:
    """The value of a non-empty run of tokens."""
    checkpoint()
    if plain := _plain_sum(found):
        return plain
    _check_shape(found)
    parser = _parser().parse_interactive()
    at = 0
    try:
        for at, token in enumerate(found):  # noqa: B007 (the handlers need the place)
            parser.feed_token(lark.Token(token.kind, token))
        at = len(found)
        return cast(Linear, parser.feed_token(lark.Token("$END", "")))
    except lark.UnexpectedToken:
        raise _unexpected(found, at) from None
    except ProblemError as error:
        if error.line is None:
            raise found[max(at - 1, 0)].error(error.code, error.message) from None
        raise


def _plain_sum(found: Sequence[Token]) -> Linear | None:
    """The usual line, 3x + y - 2z, at a fraction of the parser's cost. None for any other."""
    if not _PLAIN_SUM.fullmatch("".join(_LETTERS.get(token.kind, "?") for token in found)):
        return None
    terms, sign, number = {}, "", "1"
    for token in found:
        if token.kind == "SIGN":
            sign = token.value
        elif token.kind == "NUMBER":
            number = token.value
        elif token.value in terms:
            return None
        else:
            try:
                terms[token.value], sign, number = read_number(sign + number), "", "1"
            except ProblemError:
                return None
    return Linear(found[0], terms)


def _check_shape(found: Sequence[Token]) -> None:
    opened: list[Token] = []
    for before, token in zip([None, *found], found, strict=False):
        if token.kind == "OPEN":
            if before and before.kind == "NAME" and before.end == token.start:
                if before.word in ("sin", "cos", "tan", "log", "ln", "exp", "sqrt", "abs"):
                    raise before.error("nonlinear", f"The function {before.value} is not linear.")
                message = f"{before.value}(…) is unclear. Write an index as x1, a product as 2 x."
                raise before.error("syntax", message)
            opened.append(token)
            if len(opened) > MAX_NESTING:
                raise token.error("too-deep", f"Parentheses may nest at most {MAX_NESTING} deep.")
        elif token.kind == "CLOSE":
            if not opened:
                raise token.error("syntax", "This “)” closes nothing.")
            opened.pop()
    if opened:
        raise opened[-1].error("syntax", "This “(” is never closed.")


def _unexpected(found: Sequence[Token], at: int) -> ProblemError:
    if at == len(found):
        message = f"A number or a variable must follow {quoted(found[-1].value)}."
        return found[-1].error_after("syntax", message)
    token = found[at]
    match token.kind:
        case "NUMBER":
            message = f"A sign or a relation (<=, >= or =) is missing before {quoted(token.value)}."
        case "POWER":
            base = found[at - 1] if at else token
            if base.kind == "NUMBER":
                return token.error(
                    "syntax", "Write this power out as a number, such as 1000 or 1e3."
                )
            return token.error("nonlinear", f"A power of {quoted(base.value)} is not linear.")
        case "COMMA":
            message = "A comma cannot stand here."
        case "INFINITY":
            message = "Infinity can stand only as a variable's bound."
        case "RELATION":
            message = "The objective takes no relation. Put each constraint on a line of its own."
        case "OTHER":
            message = f"{quoted(token.value)} has no meaning in a linear program."
        case _:
            message = f"A number or a variable is expected where {quoted(token.value)} stands."
    return token.error("syntax", message)
