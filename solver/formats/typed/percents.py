"""After a number and a gap, % may begin a comment, or be a percentage as in "8 % A + 12 % B"."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pivotwise.solver.formats.notices import Edit, Notice
from pivotwise.solver.formats.typed.tokens import Line, has_relation, kinds, tokens

_LOOSE = re.compile(r"(?<=\d)\s%")


def with_percentages(texts: list[str], notices: list[str]) -> list[str]:
    """A percent sign moves up to its number. No other place changes."""
    if not any(map(_LOOSE.search, texts)):
        return texts
    names = {name for text in texts for name in _variables(list(tokens(text, 0)))}
    return [_settled(text, line, names, notices) for line, text in enumerate(texts, 1)]


def _variables(found: Line) -> Iterator[str]:
    """Names that stand as variables do, and not as the words of a title or a label."""
    for a, b in pairwise(found if has_relation(found) or "SIGN" in kinds(found) else []):
        if a.word and b.kind in ("SIGN", "COMMA", "RELATION") and b.mark != "=":
            yield a.word
        elif b.word and a.kind in ("SIGN", "NUMBER", "TIMES"):
            yield b.word


def _settled(text: str, line: int, names: set[str], notices: list[str]) -> str:
    first, *parts = _LOOSE.split(text)
    before = list(tokens(first, line)) if parts else []
    if kinds(before[-1:]) != ["NUMBER"] or before[-1].end < len(first):
        return text
    settled, is_right_side = [first], _ends_a_comparison(before)
    for part in parts:
        after = [token for token in tokens(part, line) if token.word != "of"]
        if is_right_side:
            is_percentage = _is_a_share(before, after, names)
        else:
            is_percentage = _is_a_sum(after) and (len(parts) > 1 or _all_known(after, names))
        if not is_percentage:
            if any(token.word in names for token in after) or part.startswith(" of "):
                at = sum(map(len, settled))
                notice = Notice(f"The % on line {line} is read as the start of a comment.")
                notices.append(notice.unless("It is a percentage", [Edit(line, at, at + 1, "")]))
            break
        settled.append(f"% {part}")
        before, is_right_side = after, is_right_side or _ends_a_comparison(after)
    done = "".join(settled)
    return done + text[len(done) :]


def _ends_a_comparison(found: Line) -> bool:
    return has_relation(found) and not any(t.word.startswith(("max", "min")) for t in found[:1])


def _all_known(found: Line, names: set[str]) -> bool:
    return all(token.word in names for token in found if token.word)


def _is_a_sum(found: Line) -> bool:
    return "NAME" in kinds(found) and "NAME NAME" not in " ".join(kinds(found))


def _is_a_share(before: Line, after: Line, names: set[str]) -> bool:
    """Unlike the remark of "wood <= 40 % wood", or a constraint that is commented out."""
    repeats = len(after) == 1 and after[0].word in {token.word for token in before}
    is_math = _is_a_sum(after) and _all_known(after, names) and not has_relation(after)
    return not after or (is_math and not repeats)
