"""Numbers whose reading depends on the rest of the text."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from unicodedata import normalize

from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.numerals import Numerals
from pivotwise.solver.formats.typed.keywords import SENSES
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds, tokens
from pivotwise.solver.numbers import read_number


def with_plain_numbers(lines: list[Line], notices: list[str]) -> list[Line]:
    names = {token.word for line in lines for token in line}
    lines = [list(_untangled(line, names, notices)) for line in _with_subscripts(lines, notices)]
    numbers = (token for line in lines for token in line if token.kind == "NUMBER")
    numerals = Numerals(_parts(token)[0] for token in numbers)
    lines = [_with_powers_of_ten([_plain(token, numerals) for token in line]) for line in lines]
    lines = [list(_combined(line, notices)) for line in lines]
    notices += numerals.notices
    return lines


def _parts(number: Token) -> tuple[str, str]:
    digits, e, power = number.value.lower().partition("e")
    return digits, e + power


def _plain(token: Token, numerals: Numerals) -> Token:
    if token.kind != "NUMBER" or token.value.isdecimal() or "/" in token.value:
        return token
    digits, power = _parts(token)
    try:
        return token._replace(value=numerals.plain(digits) + power)
    except ProblemError as error:
        raise token.error(error.code, error.message) from None


def _with_powers_of_ten(line: Line) -> Line:
    """10^3, 10^-3 and 10³."""
    for k in reversed([k for k, token in enumerate(line) if k and token.kind == "POWER"]):
        is_raised = line[k].value not in ("^", "**")
        end = k + 1 if is_raised else k + 2 + (kinds(line[k + 1 : k + 2]) == ["SIGN"])
        power = normalize("NFKC", "".join(t.mark for t in line[k + (not is_raised) : end]))
        is_alone = "POWER" not in kinds(line[max(0, k - 2) : k] + line[end : end + 1])
        if line[k - 1].mark == "10" and is_alone and re.fullmatch(r"[-+]?\d+", power):
            line[k - 1 : end] = [line[k - 1]._replace(value=f"1e{power}", end=line[end - 1].end)]
    return line


def _again(token: Token, cut: int) -> Iterator[Token]:
    """The token read as two."""
    yield token._replace(value=token.value[:cut], end=token.start + cut)
    for part in tokens(token.value[cut:], token.line):
        yield part._replace(start=part.start + token.start + cut, end=part.end + token.start + cut)


def _untangled(line: Line, names: set[str], notices: list[str]) -> Iterator[Token]:
    """Split "2e1" where e1 is a variable, "4,2" in "x <= 4,2y <= 6", and the pair in "∈ [0,1]"."""
    for k, token in enumerate(line):
        if token.kind != "NUMBER" or token.value.isdecimal():
            yield token
            continue
        digits, power = _parts(token)
        if (name := re.split("[-+]", power)[0]) and name in names:
            notices.append(
                f"In {token.value}, {name} is read as the variable, and not as an exponent."
            )
            yield from _again(token, len(digits))
        elif "," in digits and (_ends_a_constraint(line, k) or _is_a_pair(line, k)):
            yield from _again(token, digits.rindex(","))
        else:
            yield token


def _is_a_pair(line: Line, at: int) -> bool:
    before = [token.value for token in line[max(0, at - 3) : at] if token.kind != "SIGN"]
    closed = [token.value for token in line[at + 1 : at + 2]] in (["]"], [")"], ["}"])
    return closed and before[-2:-1] in (["∈"], ["in"]) and line[at].value.count(",") == 1


def _ends_a_constraint(line: Line, at: int) -> bool:
    """It follows a variable and a relation, and another relation comes before any separator."""
    before = [kind for kind in kinds(line[max(0, at - 3) : at]) if kind != "SIGN"]
    if before[-2:] not in (["NAME", "RELATION"], ["CLOSE", "RELATION"]) or any(
        t.word in SENSES for t in line[max(0, at - 3) : at]
    ):
        return False
    for k in range(at + 1, len(line)):
        if (
            line[k].kind in ("COMMA", "SEMICOLON", "SUBJECT", "BREAK", "RELATION")
            or line[k].word == "and"
        ):
            return line[k].kind == "RELATION"
    return False


def _combined(line: Line, notices: list[str]) -> Iterator[Token]:
    """Percentages, and mixed numbers such as 1½ and 1 1/2."""
    k = 0
    while k < len(line):
        token, size, value = line[k], 1, Fraction(0)
        ahead = line[k + 1 : k + 4] if token.kind == "NUMBER" else []
        try:
            if kinds(ahead[:1]) == ["PERCENT"]:
                size, value = 2, read_number(token.value) / 100
            elif (
                kinds(ahead[:1]) == ["NUMBER"]
                and token.value.isdecimal()
                and (not k or line[k - 1].kind != "OVER")
            ):
                size = 4 if kinds(ahead) == ["NUMBER", "OVER", "NUMBER"] else 2
                part = "".join(t.value for t in ahead[: size - 1])
                proper = re.fullmatch(r"\d+/\d+", part) and read_number(part) < 1
                size, value = (
                    (size, read_number(token.value) + read_number(part)) if proper else (1, value)
                )
        except ProblemError as error:
            raise token.error(error.code, error.message) from None
        if size > 1:
            written = (
                token.value
                + " " * (size > 2 or "/" in ahead[0].value)
                + "".join(t.value for t in ahead[: size - 1])
            )
            notices.append(f"{written} is read as {value}.")
            token = token._replace(value=str(value), end=line[k + size - 1].end)
        yield token
        k += size


def _with_subscripts(lines: list[Line], notices: list[str]) -> list[Line]:
    """Copied from a PDF, x₁ often arrives as "x 1". The objective shows whether it has here."""

    def detached(a: Token, b: Token) -> bool:
        return len(a.word) == 1 and b.kind == "NUMBER" and b.value.isdecimal() and len(b.value) < 3

    objective = next((line for line in lines if any(token.word in SENSES for token in line)), [])
    stems = [a.value for a, b in pairwise(objective) if detached(a, b)]
    if len(stems) < 2:
        return lines
    notices.append(f"A number after {stems[0]} and a gap is read as its subscript.")
    for line in lines:
        for k in reversed(range(len(line) - 1)):
            if line[k].value in stems and detached(line[k], line[k + 1]):
                line[k : k + 2] = [
                    line[k]._replace(value=line[k].value + line[k + 1].value, end=line[k + 1].end)
                ]
    return lines
