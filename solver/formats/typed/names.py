"""Names that may not be what their author meant."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from pivotwise.solver.formats.notices import Notice
from pivotwise.solver.formats.typed.keywords import is_reserved
from pivotwise.solver.formats.typed.statements import Statement
from pivotwise.solver.formats.typed.tokens import Token, kinds

MOST_SLIPS = 10


def settle_names(statements: list[Statement]) -> list[str]:
    """Mend the statements in place, and give the notices."""
    notices = [*_without_units(statements), *_unified(statements)]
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
        s.tokens[-1] for s in statements if kinds(s.tokens[-3:]) == ["RELATION", "NUMBER", "NAME"]
    }
    for token in (token for token in lone if token in last):
        yield (
            f"{token.value} appears only once, after the right-hand side on line {token.line}. It "
            "is read as a variable."
        )


def _without_units(statements: list[Statement]) -> Iterator[str]:
    """In "2x + y <= 40 hours", hours is no variable unless it is one somewhere else."""
    tails = {id(s): _words_at_end(s) for s in statements}
    used = {t.word for s in statements for t in s.tokens[: len(s.tokens) - tails[id(s)]]}
    for statement in statements:
        tail = statement.tokens[len(statement.tokens) - tails[id(statement)] :]
        if tail and tail[0].word not in used and not is_reserved(tail[0].word):
            del statement.tokens[-len(tail) :]
            words = " ".join(token.value for token in tail)
            notice = Notice(
                f"“{words}” on line {tail[0].line} is read as a unit or a remark, and left out."
            )
            yield (
                notice.unless("It is a variable", [tail[0].becomes(f'"{words}"')])
                if len(tail) == 1
                else notice
            )


def _words_at_end(statement: Statement) -> int:
    """How many words follow a right-hand side that is one number."""
    found = statement.tokens
    at = next((k for k in reversed(range(len(found))) if found[k].kind != "NAME"), 0)
    if (
        not at
        or found[at].kind != "NUMBER"
        or found[at - 1].kind != "RELATION"
        or at + 1 == len(found)
    ):
        return 0
    first = found[at + 1]
    is_word = first.word.isalpha() and (
        len(first.word) > 2 or first.word in ("kg", "lb", "hr", "oz", "mg", "ft")
    )
    return (
        len(found) - at - 1
        if is_word and first.start > found[at].end and not statement.keyword
        else 0
    )


def _unified(statements: list[Statement]) -> Iterator[str]:
    """Make X1 and x1 one variable, unless they meet in one statement."""
    spellings: dict[str, Counter[str]] = {}
    distinct = set()
    for statement in statements:
        here: dict[str, str] = {}
        for token in statement.tokens:
            if token.word:
                spellings.setdefault(token.word, Counter())[token.value] += 1
                if here.setdefault(token.word, token.value) != token.value:
                    distinct.add(token.word)
    chosen = {w: used.most_common(1)[0][0] for w, used in spellings.items() if w not in distinct}
    changed: dict[tuple[str, str], list[Token]] = {}
    for statement in statements:
        for k, token in enumerate(statement.tokens):
            if (name := chosen.get(token.word, token.value)) != token.value and not is_reserved(
                name
            ):
                changed.setdefault((token.value, name), []).append(token)
                statement.tokens[k] = token._replace(value=name)
    for (other, name), found in changed.items():
        notice = Notice(f"{other} and {name} are read as one variable, {name}.")
        yield notice.unless("Keep them apart", [token.becomes(f'"{other}"') for token in found])


def _refuse_products(lone: list[Token], uses: dict[str, list[Token]]) -> None:
    """A lone xy, beside variables x and y, is a product."""
    for token in lone:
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
