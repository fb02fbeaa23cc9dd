"""Names that may not be what their author meant."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from pivotwise.solver.formats.notices import Notice
from pivotwise.solver.formats.typed.keywords import is_reserved
from pivotwise.solver.formats.typed.remarks import without_definitions, without_units
from pivotwise.solver.formats.typed.statements import Statement
from pivotwise.solver.formats.typed.tokens import Token, kinds

MOST_SLIPS = 10

# Cyrillic letters that look like Latin ones, as capitals at least.
_TWINS = str.maketrans("авекмнорстухі", "abekmhopctyxi")


def settle_names(statements: list[Statement]) -> list[str]:
    """Mend the statements in place, and give the notices."""
    notices = [*without_definitions(statements), *without_units(statements)]
    notices += _unified(statements)
    uses: dict[str, list[Token]] = {}
    for statement in statements:
        for token in statement.tokens:
            if token.kind == "NAME" and not is_reserved(token.word):
                uses.setdefault(token.value, []).append(token)
    lone = [found[0] for found in uses.values() if len(found) == 1 and not found[0].literal]
    _refuse_products(lone, uses)
    return notices + list(islice(chain(_strays(statements, lone), _slips(lone, uses)), MOST_SLIPS))


def _strays(statements: list[Statement], lone: list[Token]) -> Iterator[str]:
    """Such as the k of "<= 10k", or the letter O for a zero."""
    last = {
        s.tokens[-1]
        for s in statements
        if ["RELATION", "NUMBER", "NAME"]
        in (kinds(s.tokens[-3:]), kinds(s.tokens[-4:-2] + s.tokens[-1:]))
    }
    for token in (token for token in lone if token in last):
        yield (
            f"{token.value} appears only once, after the right-hand side on line {token.line}. It "
            "is read as a variable."
        )
    openings = (s.tokens[:2] for s in statements if s.has_relation and s.tokens[1:])
    dashes = {first: second for first, second in openings if second.mark == "-"}
    for token in (t for t in lone if t in dashes and len(t.word) > 2 and t.word.isalpha()):
        notice = Notice(
            f"{token.value} appears only once, before the dash on line {token.line}. It is read as "
            "a variable."
        )
        yield notice.unless("It is a label", [dashes[token].becomes(":")])


def _look(token: Token) -> str:
    return token.word if token.value.isascii() else token.word.translate(_TWINS)


def _unified(statements: list[Statement]) -> Iterator[str]:
    """Make X1 and x1 one variable, unless they meet in one statement."""
    spellings: dict[str, Counter[str]] = {}
    distinct = set()
    for statement in statements:
        here: dict[str, str] = {}
        for token in statement.tokens:
            if look := _look(token):
                spellings.setdefault(look, Counter())[token.value] += 1
                if here.setdefault(look, token.value) != token.value:
                    distinct.add(look)
    chosen = {w: used.most_common(1)[0][0] for w, used in spellings.items() if w not in distinct}
    changed: dict[tuple[str, str], list[Token]] = {}
    for statement in statements:
        for k, token in enumerate(statement.tokens):
            if (name := chosen.get(_look(token), token.value)) != token.value and not is_reserved(
                name
            ):
                changed.setdefault((token.value, name), []).append(token)
                statement.tokens[k] = token._replace(value=name)
    for (other, name), found in changed.items():
        why = " They are in different alphabets." * (other.casefold() != name.casefold())
        notice = Notice(f"{other} and {name} are read as one variable, {name}.{why}")
        yield notice.unless("Keep them apart", [token.becomes(f'"{other}"') for token in found])


def _refuse_products(lone: list[Token], uses: dict[str, list[Token]]) -> None:
    """A lone xy, beside variables x and y, is a product."""
    for token in lone:
        if re.fullmatch(r"M[AaR]\d*", token.value) and token.value[1:] in uses:
            message = (
                f"{token.value} looks like M times an artificial variable. Leave the artificial "
                "variables out, and choose the start Big-M."
            )
            raise token.error("nonlinear", message)
        for cut in range(1, min(len(token.value), 8)):
            a, b = token.value[:cut], token.value[cut:]
            if a in uses and b in uses:
                message = (
                    f"{token.value} looks like {a} times {b}, which is not linear. If it is a "
                    f"variable of its own, state its sign: {token.value} >= 0."
                )
                raise token.error("nonlinear", message)


def _shortened(name: str) -> set[str]:
    """Two names that are one slip apart share one of these."""
    return {name, *(name[:k] + name[k + 1 :] for k in range(min(len(name), 30)))}


def _slips(lone: list[Token], uses: dict[str, list[Token]]) -> Iterator[str]:
    near: dict[str, list[str]] = {}
    for name, found in uses.items():
        for short in _shortened(name) if len(found) > 1 else ():
            near.setdefault(short, []).append(name)
    for token in lone:
        others = (
            x
            for short in sorted(_shortened(token.value), key=len, reverse=True)
            if short
            for x in near.get(short, ())[:20]
        )
        if meant := next((x for x in others if not _are_kin(x, token.value, uses)), None):
            notice = Notice(
                f"{token.value} appears only once, on line {token.line}. Is it a slip for {meant}?"
            )
            yield notice.unless(f"Change it to {meant}", [token.becomes(meant)])


def _are_kin(known: str, lone: str, uses: dict[str, list[Token]]) -> bool:
    """x3 beside x1 and x2 is one of a family, and so is y1; x11 beside them is doubtful."""
    a, b = (re.fullmatch(r"(\D+)(\d{1,9})", name) for name in (known, lone))
    if not (a and b):
        return False
    return (
        a[1] != b[1] or int(b[2]) < 2 or f"{b[1]}{int(b[2]) - 1}" in uses or len(a[2]) == len(b[2])
    )
