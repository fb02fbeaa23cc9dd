"""Words among the statements that are no variables: units, remarks and definitions."""

from collections.abc import Iterator

from pivotwise.solver.formats.notices import Notice
from pivotwise.solver.formats.typed.keywords import is_reserved
from pivotwise.solver.formats.typed.statements import Statement
from pivotwise.solver.formats.typed.tokens import Line, kinds

_SHORT_UNITS = ("kg", "lb", "hr", "oz", "mg", "ft")
_MULTIPLES = ("dozen", "hundred", "thousand", "million", "billion", "lakh", "crore", "percent")
_OPERATORS = ("times", "plus", "minus", "less", "more", "over", "divided", "multiplied", "except")


def without_definitions(statements: list[Statement]) -> Iterator[str]:
    """Such as "where x = number of tables". As an equation it would be a product of words."""
    meanings = {id(s): words for s in statements if (words := _meaning(s))}
    used = {t.word for s in statements if id(s) not in meanings for t in s.tokens}
    dropped = {key: words for key, words in meanings.items() if words[0].word not in used}
    statements[:] = [s for s in statements if id(s) not in dropped]
    for words in dropped.values():
        yield f"The definition on line {words[0].line} is read as a remark, and left out."


def _meaning(statement: Statement) -> Line:
    found = statement.tokens[bool(statement.tokens) and statement.tokens[0].word == "let" :]
    words = [token for token in found[2:] if token.kind not in ("STOP", "OPEN", "CLOSE")]
    defines = not statement.keyword and kinds(found[:1]) == ["NAME"] and len(words) > 1
    return (
        words if defines and found[1].mark == "=" and all(t.word.isalpha() for t in words) else []
    )


def without_units(statements: list[Statement]) -> Iterator[str]:
    """In "2x + y <= 40 hours", hours is no variable unless it is one somewhere else."""
    tails = {id(s): _words_at_end(s) for s in statements}
    used = {t.word for s in statements for t in s.tokens[: len(s.tokens) - len(tails[id(s)])]}
    for statement in statements:
        tail = tails[id(statement)]
        words = [token for token in tail if token.kind == "NAME"]
        if not words or words[0].word in used or is_reserved(words[0].word):
            continue
        if len(words) == 1 and {words[0].word + "s", words[0].word.removesuffix("s")} & used:
            continue  # "4 table", beside the variable tables, is pointed out as a slip.
        if words[0].word in _OPERATORS and any(token.word in used for token in words):
            message = f"“{words[0].value}” is not read. Say this in signs, or on a line of its own."
            raise words[0].error("syntax", message)
        del statement.tokens[-len(tail) :]
        if tail[0].word.removesuffix("s") in _MULTIPLES:
            message = (
                f"Is “{tail[0].value}” a factor, or the unit of the whole line? Write the number "
                "that is meant."
            )
            raise tail[0].error("ambiguous-number", message)
        text = " ".join(token.value for token in words)
        notice = Notice(
            f"“{text}” on line {words[0].line} is read as a unit or a remark, and left out."
        )
        edit = words[0].becomes(f'"{text}"')
        yield notice.unless("It is a variable", [edit]) if len(words) == 1 else notice


def _words_at_end(statement: Statement) -> Line:
    """Those after a right-hand side that is one number, with any dash before them."""
    found = statement.tokens
    first = next((k + 1 for k in reversed(range(len(found))) if found[k].kind != "NAME"), 0)
    if statement.keyword or first < 3 or first == len(found):
        return []
    word = found[first].word
    is_word = word.isalpha() and (len(word) > 2 or word in _SHORT_UNITS)
    # In an equation, "- slack" is likely meant.
    start = first - (found[first - 1].mark == "-" and found[first - 3].mark != "=")
    follows = kinds(found[start - 2 : start]) == ["RELATION", "NUMBER"]
    return (
        found[start:] if is_word and follows and found[first].start > found[first - 1].end else []
    )
